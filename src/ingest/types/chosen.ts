import { PplError } from '../../common/errors.ts';
import { isObject, type Json } from '../../common/json.ts';
import { listOf, quoted } from '../../common/wording.ts';
import { dateReader as formatReader } from '../../values/date-formats.ts';
import { parseNumber } from '../../values/numbers.ts';
import { fitsInteger } from '../../values/types.ts';

import { FIELD_TYPES, type FieldType } from './choices.ts';
import { type Converter, converterFor } from './convert.ts';
import {
  dateOrderOf,
  dateReader,
  type FindText,
  numberReader,
  readAsNumbers,
  readBoolean,
  type TypingContext,
} from './readings.ts';

/**
 * Makes a converter for epoch times in seconds, milliseconds, microseconds or nanoseconds: whichever gives a date
 * before the year 5138.
 */
function epochConverter(): Converter {
  const [seconds, millis, micros] = ['second', 'millis', 'micros'].map((unit) =>
    formatReader([`epoch_${unit}`], 'timestamp'),
  );
  return (raw) => {
    const text = String(raw);
    const digits = /^-?(\d+)(\.\d+)?$/.exec(text)?.[1].length;
    if (digits === undefined) return undefined;
    if (digits > 17) return micros(text.replace(/\d{3}$/, '.$&'));
    return (digits > 14 ? micros : digits > 11 ? millis : seconds)(text);
  };
}

function numberConverter(field: string, type: 'bigint' | 'double', find: FindText, typing: TypingContext): Converter {
  const read =
    readAsNumbers(field, find, typing)?.read ??
    numberReader(typing.readOptions.decimalMark ?? typing.decimalMark ?? '.');
  const convert = converterFor(type);
  return (raw) => {
    const number: Json | undefined = typeof raw === 'string' ? (read(raw) ?? parseNumber(raw.trim())) : raw;
    if (typeof number !== 'number' && typeof number !== 'bigint') return undefined;
    const isWhole = typeof number === 'bigint' || (Number.isInteger(number) && fitsInteger(number, 'bigint'));
    return type === 'double' || isWhole ? convert(number) : undefined;
  };
}

function converterOf(field: string, type: FieldType, find: FindText, typing: TypingContext): Converter {
  if (type === 'bigint' || type === 'double') return numberConverter(field, type, find, typing);
  if (type === 'boolean')
    return (raw) => (raw === 1 || raw === '1' ? 1 : raw === 0 || raw === '0' ? 0 : readBoolean(String(raw)));
  if (type !== 'timestamp') return converterFor(type);
  const findDate: FindText = (test) => find((text) => /^\s*\d\d?[-/.]\d\d?[-/.]/.test(text) && test(text));
  const { readOptions } = typing;
  // The user asked for dates, so a field that is open to both orders gets one, and the report says which.
  const order = dateOrderOf(field, findDate, {
    ...typing,
    readOptions: { ...readOptions, dateOrder: readOptions.dateOrder ?? 'dayFirst' },
  });
  const [readDate, readEpoch] = [dateReader(order ?? readOptions.dateOrder ?? 'dayFirst'), epochConverter()];
  return (raw) => readDate(String(raw)) ?? readEpoch(raw);
}

/** Converts to a type that the user chose. Unlike a mapping, it cuts no fraction and reads no blank as 0. */
export function chosenConverter(field: string, type: FieldType, find: FindText, typing: TypingContext): Converter {
  if (!FIELD_TYPES.includes(type)) {
    throw new PplError('ARGUMENT', `${field} cannot be made ${quoted(type)}. Choose ${listOf(FIELD_TYPES, 'or')}.`);
  }
  const convert = converterOf(field, type, find, typing);
  if (type === 'string') return convert;
  return (raw) => (isObject(raw) ? undefined : typeof raw === 'string' && raw.trim() === '' ? null : convert(raw));
}
