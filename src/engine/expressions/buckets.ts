// Rounding numbers and times down to the start of their bucket.

import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { checkedInstant, civilOf, lengthOfUnit, monthStart, type TimeUnit } from '../../values/calendar.ts';
import { type Integer, toInteger } from '../../values/numbers.ts';
import { DAY_MICROS, type Instant, instantOf, instantOfNanos, nanosOf, partsOf } from '../../values/temporal.ts';
import { type DataType, fitsInteger, isInteger } from '../../values/types.ts';
import { binary } from './binary.ts';
import { describeType } from './coercion.ts';
import { constant, type Expression } from './expression.ts';
import { lift } from './lift.ts';

export interface Duration {
  readonly count: number;
  readonly unit: TimeUnit;
}

/** The origin of week buckets, in microseconds. Weeks start on Monday, and 1970-01-01 was a Thursday. */
const FIRST_MONDAY = -3 * 86_400e6;

export const floorMod = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

const floorExactly = (value: bigint, width: bigint): bigint => value - (((value % width) + width) % width);

const floorAll = hotLoop((out: Float64Array, values: Float64Array, width: number, origin: number): void => {
  for (let i = 0; i < out.length; i++) out[i] = Math.floor((values[i] - origin) / width) * width + origin;
});

const noneBelow = hotLoop((values: Float64Array, min: number): boolean => {
  for (let i = 0; i < values.length; i++) if (values[i] < min) return false;
  return true;
});

/**
 * Rounds down to multiples of `width` from `origin`.
 * A batch with a bucket that starts below `min` falls back to `exact`.
 */
function floored(
  value: Expression,
  type: DataType,
  width: number,
  origin: number,
  exact: (value: Integer) => Integer | null,
  min?: number,
): Expression {
  return binary(type, value, constant(width, 'double'), exact, (out, values) => {
    floorAll(out, values, width, origin);
    return min === undefined || noneBelow(out, min);
  });
}

export function numberBuckets(value: Expression, width: number, type: DataType): Expression {
  if (!isInteger(type)) return floored(value, type, width, 0, (number) => Math.floor(Number(number) / width) * width);
  const exact = (number: Integer): Integer => {
    const start = floorExactly(BigInt(number), BigInt(width));
    if (fitsInteger(start, type)) return toInteger(start);
    throw new PplError(
      'EVALUATION',
      `The bucket of ${number} starts at ${start}, which overflows ${describeType(type)}.`,
    );
  };
  // A width is at least an int, so the type is no narrower.
  return floored(value, type, width, 0, exact, type === 'bigint' ? Number.MIN_SAFE_INTEGER : -(2 ** 31));
}

/** Returns the start of an instant's bucket. Buckets are counted from 1970, or from `origin`, in microseconds. */
export function timeBucket(
  instant: Instant,
  { count, unit }: Duration,
  origin = unit === 'week' ? FIRST_MONDAY : 0,
): Instant {
  const { months, nanos } = lengthOfUnit(unit);
  if (months === 0) {
    const start = nanosOf(origin);
    return instantOfNanos(floorExactly(nanosOf(instant) - start, BigInt(count) * BigInt(nanos)) + start);
  }
  const { year, month } = civilOf(instant);
  const since = (year - 1970) * 12 + month - 1;
  return instantOf(monthStart(1970, since - floorMod(since, count * months) + 1), 0);
}

export function timeBuckets(value: Expression, duration: Duration, origin?: number): Expression {
  const bucket = (instant: Instant): Instant => timeBucket(instant, duration, origin);
  const micros = (duration.count * lengthOfUnit(duration.unit).nanos) / 1000;
  const inRange = (instant: Instant): Instant | null => {
    const { day, nanos } = partsOf(bucket(instant));
    return checkedInstant(day, nanos);
  };
  // Only a bucket of many years can start before the year 1, so others are spared the check.
  const min = micros > 366 * DAY_MICROS ? Number.MIN_SAFE_INTEGER : undefined;
  if (micros > 0)
    return floored(value, value.type, micros, origin ?? (duration.unit === 'week' ? FIRST_MONDAY : 0), inRange, min);
  // Calendar arithmetic is slow, so it runs once for a run of rows in the same day.
  let [lastDay, lastBucket]: Instant[] = [Number.NaN, 0];
  return lift(value.type, [timeBuckets(value, { count: 1, unit: 'day' })], (day: Instant) => {
    if (day !== lastDay) [lastDay, lastBucket] = [day, bucket(day)];
    return lastBucket;
  });
}

/**
 * Truncates the argument of a function that ignores anything finer than `grain`,
 * so that values repeat and results are reused.
 */
export function truncatedTo(time: Expression, grain: TimeUnit | undefined): Expression {
  return grain ? timeBuckets(time, { count: 1, unit: grain }) : time;
}
