// Works out which buckets lie along the x axis, so that a chart can tell where one is missing.
import { unitNamed } from '../../engine/binder/span.ts';
import { lengthOfUnit } from '../../values/calendar.ts';
import { parseTime } from '../../values/temporal.ts';
import { type Axis, distinctValues } from './axis.ts';
import type { ColumnHint } from './hints.ts';

export const DAY = 86_400_000;

/** The milliseconds in the units that only `bin` takes. */
const BIN_UNITS: ReadonlyMap<string, number> = new Map([
  ['us', 0.001],
  ['cs', 10],
  ['ds', 100],
]);

/** A sequence of buckets along the x axis, each named by its start. */
export interface Buckets {
  /** The width of every bucket, if they are equally wide. */
  readonly width?: number;
  /** Returns the start of the following bucket. */
  next(start: number): number;
  /** Returns the start of the preceding bucket. */
  previous(start: number): number;
  /** Returns how far a position near this bucket may be off, through rounding, and still mean the same bucket. */
  tolerance(start: number): number;
}

/** Builds buckets from a function that moves a start by some buckets. */
function stepping(step: (start: number, count: 1 | -1) => number, width?: number): Buckets {
  return {
    width,
    next: (start) => step(start, 1),
    previous: (start) => step(start, -1),
    tolerance: (start) => (step(start, 1) - start) / 2,
  };
}

/** Buckets of one width, at any offset. */
export function fixedBuckets(width: number): Buckets {
  return stepping((start, count) => start + count * width, width);
}

/** Buckets that start at multiples of their width. Multiplying gives the engine's own starts, where adding would drift. */
export function multiplesOf(width: number): Buckets {
  return stepping((start, count) => (Math.round(start / width) + count) * width, width);
}

function monthBuckets(months: number): Buckets {
  return stepping((start, count) => {
    const date = new Date(start);
    return date.setUTCMonth(date.getUTCMonth() + count * months);
  });
}

/** Buckets that are labelled with their ranges. Logarithmic ones have a constant ratio, and others a constant width. */
function rangeBuckets(ends: ReadonlyMap<number, number>, isLogarithmic: boolean): Buckets {
  return stepping((start, count) => {
    const end = ends.get(start) ?? start;
    return count > 0 ? end : isLogarithmic ? start / (end / start) : start - (end - start);
  });
}

/** Takes each distinct value as a bucket. It serves a key with no span, which shows a group missing from one series. */
export function observedBuckets(values: Float64Array): Buckets {
  const starts = distinctValues(values);
  function indexOf(start: number): number {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (starts[middle] < start) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return {
    next: (start) => starts[indexOf(start) + 1] ?? Number.POSITIVE_INFINITY,
    previous: (start) => starts[indexOf(start) - 1] ?? Number.NEGATIVE_INFINITY,
    tolerance: () => 0,
  };
}

/** Reads a span of time such as `5m`. As in `bin`, a plain number is hours. */
function timeBuckets(span: string): Buckets | undefined {
  const [, digits, word] = /^(\d+)([a-z]*)$/i.exec(span) ?? [];
  const count = Number(digits);
  if (!(count > 0)) return undefined;
  const unit = unitNamed(word || 'h');
  const { months, nanos } = unit ? lengthOfUnit(unit) : { months: 0, nanos: (BIN_UNITS.get(word) ?? 0) * 1e6 };
  return months > 0 ? monthBuckets(count * months) : nanos > 0 ? fixedBuckets((count * nanos) / 1e6) : undefined;
}

/** Fits buckets to a column of dates, in which every start is rounded down to a day. */
function wholeDays(buckets: Buckets | undefined): Buckets | undefined {
  const width = buckets?.width;
  if (width === undefined || width % DAY === 0) return buckets;
  return DAY % width === 0 ? fixedBuckets(DAY) : undefined;
}

/**
 * Returns the buckets that the query gave a continuous axis, or undefined if it gave none or their width is unknown.
 * The width is never guessed from the rows, in which sparse buckets look like wider ones.
 */
export function bucketsOf(axis: Axis, { bucket, isIntactKey }: ColumnHint, isDate: boolean): Buckets | undefined {
  if (axis.scale === 'category') return undefined;
  if (!bucket) return isDate && isIntactKey ? fixedBuckets(DAY) : undefined;
  const { span = '', isFromBin } = bucket;
  if (axis.rangeEnds) return isFromBin ? rangeBuckets(axis.rangeEnds, /log/i.test(span)) : undefined;
  if (axis.scale === 'time') return isDate ? wholeDays(timeBuckets(span)) : timeBuckets(span);
  return Number(span) > 0 ? multiplesOf(Number(span)) : undefined;
}

/** Tests whether two labels are adjacent buckets of the time of day, which has no continuous scale. */
export function areAdjacentTimes(earlier: string, later: string, span: string): boolean {
  const [from, to] = [earlier, later].map((label) => Number(parseTime(label)) / 1000);
  return Math.abs(to - from) === timeBuckets(span)?.width;
}
