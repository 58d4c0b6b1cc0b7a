import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { type Integer, toInteger, truncate } from '../../values/numbers.ts';
import { fitsInteger, isInteger } from '../../values/types.ts';
import { constant } from '../expressions/expression.ts';
import { type LiftOptions, lift } from '../expressions/lift.ts';
import type { FunctionDefinition } from './definition.ts';

/** Builds the `bind` of a function whose result has its argument's type. Integers stay exact. */
function sameType(
  onInteger: (x: bigint) => bigint,
  onReal: (x: number) => number,
  scale?: number,
  kernel?: LiftOptions['kernel'],
): FunctionDefinition['bind'] {
  return (call) => {
    const [value] = call.args(['number']);
    const { type } = value;
    const compute = (x: Integer): Integer => {
      if (typeof x === 'number') return onReal(x);
      const result = isInteger(type) ? onInteger(x) : BigInt(onReal(Number(x)));
      if (fitsInteger(result, 'bigint')) return toInteger(result);
      throw new PplError('EVALUATION', `${result} overflows a bigint.`);
    };
    return {
      ...lift(type, [value], compute, { kernel }),
      scale: value.scale === undefined ? undefined : (scale ?? value.scale),
    };
  };
}

const absAll = hotLoop((out: Float64Array, values: Float64Array): void => {
  for (let i = 0; i < out.length; i++) out[i] = Math.abs(values[i]);
});

const ceilAll = hotLoop((out: Float64Array, values: Float64Array): void => {
  for (let i = 0; i < out.length; i++) out[i] = Math.ceil(values[i]);
});

const floorAll = hotLoop((out: Float64Array, values: Float64Array): void => {
  for (let i = 0; i < out.length; i++) out[i] = Math.floor(values[i]);
});

/** Moves the decimal point in the number's text, so that 1.005 rounds as it reads. */
function shifted(x: number, places: number): number {
  const [digits, exponent] = x.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

const UNITS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** A product below `MAX_FAST_PRODUCT` has a rounding error far less than `MIN_BOUNDARY_DISTANCE`. */
const [MAX_FAST_PRODUCT, MIN_BOUNDARY_DISTANCE] = [1e9, 1e-5];

/**
 * Rounds or truncates a positive number to `digits` decimal places. It uses the number's text only where the error of
 * multiplying could change the result.
 */
function atPlaces(magnitude: number, digits: number, halfUp: boolean): number {
  const unit = UNITS[digits] ?? Number.NaN;
  const scaled = magnitude * unit + (halfUp ? 0.5 : 0);
  if (scaled < MAX_FAST_PRODUCT && Math.abs(scaled - Math.round(scaled)) > MIN_BOUNDARY_DISTANCE)
    return Math.floor(scaled) / unit;
  if (scaled < MAX_FAST_PRODUCT && Math.round(magnitude * unit) / unit === magnitude) return magnitude;
  const moved = digits === 0 ? magnitude : shifted(magnitude, digits);
  if (!(moved < 2 ** 53)) return magnitude;
  const whole = halfUp ? Math.round(moved) : Math.floor(moved);
  return digits === 0 ? whole : shifted(whole, -digits);
}

const allAtPlaces = hotLoop((out: Float64Array, values: Float64Array, digits: number, halfUp: boolean): void => {
  for (let i = 0; i < out.length; i++) {
    out[i] = Number.isFinite(values[i])
      ? Math.sign(values[i]) * atPlaces(Math.abs(values[i]), digits, halfUp) + 0
      : values[i];
  }
});

function toPlaces(halfUp: boolean): FunctionDefinition['bind'] {
  return (call) => {
    const [value, places = constant(0, 'int')] = call.args(['number', 'integer?']);
    const compute = (x: Integer, wanted: Integer): Integer => {
      const digits = Number(wanted);
      if (typeof x === 'bigint') {
        const unit = 10n ** BigInt(Math.min(20, Math.max(0, -digits)));
        return toInteger(((x + (halfUp ? (x < 0 ? -unit : unit) / 2n : 0n)) / unit) * unit);
      }
      const result = Math.sign(x) * atPlaces(Math.abs(x), digits, halfUp) + 0;
      if (result === x) return x;
      return value.type === 'float' ? Math.fround(result) : isInteger(value.type) ? truncate(result) : result;
    };
    const asked = typeof places.constant === 'number' ? Math.max(0, places.constant) : Number.POSITIVE_INFINITY;
    const digits = Number(places.constant ?? Number.NaN);
    const kernel: LiftOptions['kernel'] = (out, values) => allAtPlaces(out, values, digits, halfUp);
    const options = value.type === 'double' && !Number.isNaN(digits) ? { kernel } : undefined;
    return {
      ...lift(value.type, [value, places], compute, options),
      scale: value.scale && Math.min(value.scale, asked),
    };
  };
}

export const roundingFunctions: readonly FunctionDefinition[] = [
  {
    name: 'abs',
    usage: 'abs(x)',
    summary: 'A number without its sign.',
    example: ['abs(-3)', 3],
    bind: sameType((x) => (x < 0 ? -x : x), Math.abs, undefined, absAll),
  },
  {
    name: 'sign',
    aliases: ['signum'],
    usage: 'sign(x)',
    summary: '-1, 0 or 1, as a number is negative, zero or positive.',
    example: ['sign(-2.5)', -1],
    bind: sameType((x) => (x < 0 ? -1n : 1n), Math.sign),
  },
  {
    name: 'ceil',
    aliases: ['ceiling'],
    usage: 'ceil(x)',
    summary: 'A number rounded up.',
    example: ['ceil(-1.5)', -1],
    bind: sameType((x) => x, Math.ceil, 0, ceilAll),
  },
  {
    name: 'floor',
    usage: 'floor(x)',
    summary: 'A number rounded down.',
    example: ['floor(-1.5)', -2],
    bind: sameType((x) => x, Math.floor, 0, floorAll),
  },
  {
    name: 'round',
    usage: 'round(x[, places])',
    summary: 'A number rounded to some decimal places, with halves going away from zero.',
    example: ['round(1.005, 2)', 1.01],
    bind: toPlaces(true),
  },
  {
    name: 'truncate',
    usage: 'truncate(x[, places])',
    summary: 'A number cut off after some decimal places.',
    example: ['truncate(1289, -2)', 1200],
    bind: toPlaces(false),
  },
];
