import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { stringify } from '../../common/json.ts';
import { quoted } from '../../common/wording.ts';
import { canonicalIp } from '../../values/ip.ts';
import { formatDouble, parseNumber, shortestFloat, truncate } from '../../values/numbers.ts';
import {
  DAY_MICROS,
  formatInstant,
  type Instant,
  instantOf,
  narrowInstant,
  parseTime,
  parseTimestamp,
  partsOf,
} from '../../values/temporal.ts';
import {
  type DataType,
  fitsInteger,
  type IntegerType,
  isInteger,
  isNumeric,
  isTemporal,
  type TemporalType,
  typeName,
  widerNumeric,
} from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import { constant, type Expression } from './expression.ts';
import { type Compute, KEEPS_NUMBERS, type LiftOptions, lift } from './lift.ts';
import { singleValued } from './multi-valued.ts';

type Numeric = number | bigint;

const TEMPORAL_FORMS: Readonly<Record<TemporalType, string>> = {
  date: '2024-03-31',
  time: '14:05:00',
  timestamp: '2024-03-31 14:05:00',
};

/** Converts a time of day to a timestamp on the date of `now`. */
const onToday = (time: Instant, now: Instant): Instant => instantOf(partsOf(now).day, partsOf(time).nanos);

/** Puts a time of day on the date of the query's clock, if it is about to be taken as a date or a timestamp. */
export function dated(value: Expression, wanted: string, now: Instant): Expression {
  if (value.type !== 'time' || (wanted !== 'date' && wanted !== 'timestamp')) return value;
  return lift('timestamp', [singleValued(value)], (time: Instant) => onToday(time, now));
}

export function readTemporal(text: string, type: TemporalType): Instant {
  const time = type === 'date' ? undefined : parseTime(text);
  if (time !== undefined) return type === 'time' ? time : onToday(time, Date.now() * 1000);
  const instant = type === 'time' && !text.includes(':') ? undefined : parseTimestamp(text);
  if (instant !== undefined) return narrowInstant(instant, type);
  throw new PplError('EVALUATION', `${quoted(text)} is not a ${type}. Write one as '${TEMPORAL_FORMS[type]}'.`);
}

function readIp(text: string): string {
  const ip = canonicalIp(text);
  if (ip === undefined) throw new PplError('EVALUATION', `${quoted(text)} is not an IP address.`);
  return ip;
}

function toIntegerType(value: Numeric | undefined, type: IntegerType): Value {
  return value !== undefined && fitsInteger(value, type) ? truncate(value) : null;
}

function toFloating(value: Numeric | undefined, type: DataType): Value {
  if (value === undefined) return null;
  return type === 'float' ? Math.fround(Number(value)) : Number(value);
}

/** Returns the function that converts this expression's values to strings. */
export function stringifier({ type, scale }: Expression): (value: Value) => string {
  if (type === 'boolean') return (value) => (value ? 'TRUE' : 'FALSE');
  if (type === 'decimal') return (value) => (value as number).toFixed(scale);
  if (type === 'double') return (value) => formatDouble(Number(value));
  if (type === 'float') return (value) => formatDouble(shortestFloat(Number(value)));
  if (isTemporal(type)) return (value) => formatInstant(value as Instant, type);
  return (value) => (typeof value === 'string' ? value : stringify(value));
}

/**
 * Returns the parser for a type. An invalid number or boolean becomes null, but an invalid time or address is an error.
 */
function fromString(to: DataType, isLiteral: boolean): Compute | undefined {
  if (isInteger(to)) return (text: string) => (/[.e]/i.test(text) ? null : toIntegerType(parseNumber(text.trim()), to));
  if (isNumeric(to)) return (text: string) => toFloating(parseNumber(text.trim()), to);
  if (isTemporal(to)) return (text: string) => readTemporal(text, to);
  if (to === 'ip') return readIp;
  if (to === 'binary') return (text: string) => text;
  if (to !== 'boolean') return undefined;
  const words = isLiteral ? ['false', 'true', '0', '1'] : ['false', 'true'];
  return (text: string) => {
    const index = words.indexOf(text.trim().toLowerCase());
    return index < 0 ? null : index % 2;
  };
}

function conversion(source: Expression, to: DataType): Compute | undefined {
  const from = source.type;
  if (to === 'string') return stringifier(source);
  if (from === 'string') return fromString(to, source.constant !== undefined);
  if (from === 'mixed') {
    const [format, read] = [stringifier(source), fromString(to, false) as ((text: string) => Value) | undefined];
    return (
      read &&
      ((value: Value) => (typeof value === 'number' && isInteger(to) ? toIntegerType(value, to) : read(format(value))))
    );
  }
  if (isNumeric(from) || from === 'boolean') {
    if (to === 'boolean') return (value: Numeric) => Number(value) !== 0;
    if (isInteger(to)) return (value: Numeric) => toIntegerType(value, to);
    if (isNumeric(to)) return (value: Numeric) => toFloating(value, to);
  }
  if (!isTemporal(from) || !isTemporal(to)) return undefined;
  // Calls and comparisons use `dated`. Only columns that are merged, as by `append`, get here with a time of day.
  const now = Date.now() * 1000;
  return (value: Instant) => narrowInstant(from === 'time' ? onToday(value, now) : value, to);
}

/** Whether every value of `from` has the same representation in `to`, so that the cast does no work. */
function sameRepresentation(from: DataType, to: DataType): boolean {
  if (isInteger(from) && isInteger(to)) return widerNumeric(from, to) === to;
  if (to === 'double' || to === 'decimal') return isNumeric(from) && from !== 'bigint';
  return from === 'date' && to === 'timestamp';
}

const toDays = hotLoop((out: Float64Array, micros: Float64Array): void => {
  for (let i = 0; i < out.length; i++) out[i] = Math.floor(micros[i] / DAY_MICROS) * DAY_MICROS;
});

const toTimesOfDay = hotLoop((out: Float64Array, micros: Float64Array): void => {
  for (let i = 0; i < out.length; i++) out[i] = micros[i] - Math.floor(micros[i] / DAY_MICROS) * DAY_MICROS;
});

function kernelFor(from: DataType, to: DataType): LiftOptions | undefined {
  if (from === 'timestamp' && isTemporal(to)) return { kernel: to === 'date' ? toDays : toTimesOfDay };
  return from === 'bigint' && (to === 'double' || to === 'decimal') ? KEEPS_NUMBERS : undefined;
}

/** Builds an explicit conversion, as in `cast(x as type)`. */
export function cast(expression: Expression, to: DataType): Expression {
  if (expression.type === to) return expression.rowType ? { ...expression, rowType: undefined } : expression;
  if (expression.type === 'undefined') return constant(null, to);
  const source = singleValued(expression);
  if (sameRepresentation(source.type, to))
    return { ...source, type: to, scale: to === 'decimal' ? 0 : undefined, rowType: undefined };
  const convert = conversion(source, to);
  if (!convert) throw new PplError('TYPE', `A ${typeName(source.type)} cannot be converted to ${typeName(to)}.`);
  return lift(to, [source], convert, kernelFor(source.type, to));
}
