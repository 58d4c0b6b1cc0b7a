// Puts rows into the bins of a histogram, or of a line that counts them.
import { type Axis, distinctValues, extent } from './axis.ts';
import { type Buckets, DAY, fixedBuckets, multiplesOf } from './buckets.ts';

/** About how many bins to make when the chart chooses their width. */
const TARGET_BINS = 60;
/** The most buckets of a query that get a bar each. More would be too thin to see, and are merged. */
const MAX_BINS = 300;
const TIME_WIDTHS = [
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60_000),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 3_600_000),
];

export interface Bins {
  /** For each row, the start of its bin. */
  readonly starts: Float64Array;
  /** The sequence of the bins, if it is known. */
  readonly buckets?: Buckets;
  /** Whether `endOf` is where a bin really ends. Otherwise it only gives the bar a width. */
  readonly isExact: boolean;
  /** Whether a bin may hold several values of x. */
  readonly isCoarser: boolean;
  endOf(start: number): number;
}

/** Rounds up to 1, 2 or 5 times a power of ten. */
function niceCeiling(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

function niceWidth({ scale, values }: Axis): number {
  const [min, max] = extent(values);
  // Dividing first avoids an overflow.
  const minWidth = max / TARGET_BINS - min / TARGET_BINS;
  if (!(minWidth > 0)) return scale === 'time' ? 1000 : 1;
  if (scale === 'time' && minWidth > 500)
    return TIME_WIDTHS.find((width) => width >= minWidth) ?? DAY * Math.max(1, niceCeiling(minWidth / DAY));
  return values.every((value) => Number.isNaN(value) || Number.isInteger(value))
    ? Math.max(1, niceCeiling(minWidth))
    : niceCeiling(minWidth);
}

/** Rounds down to a whole number, allowing for quotients such as 0.3 / 0.1, which falls just short of 3. */
const floorQuotient = (dividend: number, divisor: number): number => Math.floor(dividend / divisor + 1e-9);

/** Bins plain values by a round width. */
function niceBins(axis: Axis): Bins {
  const width = niceWidth(axis);
  const buckets = multiplesOf(width);
  const starts = axis.values.map((value) => floorQuotient(value, width) * width);
  return { starts, buckets, isExact: true, isCoarser: true, endOf: buckets.next };
}

/** Merges equally wide buckets into bins of a whole number of them, so that no bucket lies in two bins. */
function mergedEvenBins(axis: Axis, bucketWidth: number, first: number): Bins {
  const size = Math.max(1, Math.ceil(niceWidth(axis) / bucketWidth - 1e-9));
  const width = size * bucketWidth;
  // The bins start at round values if the buckets do.
  const origin = first - floorQuotient(first - floorQuotient(first, width) * width, bucketWidth) * bucketWidth;
  const buckets = fixedBuckets(width);
  const starts = axis.values.map(
    (value) => origin + Math.floor(Math.round((value - origin) / bucketWidth) / size) * width,
  );
  return { starts, buckets, isExact: true, isCoarser: true, endOf: buckets.next };
}

/** Merges uneven buckets, such as months. Each bin reaches from the start of a bucket to the end of a later one. */
function mergedUnevenBins(axis: Axis, distinct: Float64Array, endOf: (start: number) => number): Bins {
  const width = niceWidth(axis);
  const startsByIndex = new Map<number, number>();
  const ends = new Map<number, number>();
  for (const value of distinct) {
    const index = floorQuotient(value, width);
    const start = startsByIndex.get(index) ?? value;
    startsByIndex.set(index, start);
    ends.set(start, endOf(value));
  }
  const starts = axis.values.map((value) => startsByIndex.get(floorQuotient(value, width)) ?? Number.NaN);
  return { starts, isExact: true, isCoarser: true, endOf: (start) => ends.get(start) ?? start };
}

/**
 * Bins an axis. The query's own buckets, or the values of a key, are kept as bins unless there are too many.
 * `buckets` are the query's, and `isDiscrete` says that the values are keys or buckets even if their width is unknown.
 */
export function binsOf(axis: Axis, buckets: Buckets | undefined, isDiscrete: boolean): Bins {
  const { values, rangeEnds } = axis;
  const endOf = buckets?.next ?? (rangeEnds && ((start: number): number => rangeEnds.get(start) ?? start));
  if (!endOf && !isDiscrete) return niceBins(axis);
  const distinct = distinctValues(values);
  if (distinct.length > MAX_BINS) {
    if (buckets?.width) return mergedEvenBins(axis, buckets.width, distinct[0]);
    return endOf ? mergedUnevenBins(axis, distinct, endOf) : niceBins(axis);
  }
  if (endOf) return { starts: values, buckets, isExact: true, isCoarser: false, endOf };
  const gaps = distinct.slice(1).map((value, index) => value - distinct[index]);
  const width = gaps.length > 0 ? Math.min(...gaps) : niceWidth(axis);
  return { starts: values, isExact: false, isCoarser: false, endOf: (start) => start + width };
}
