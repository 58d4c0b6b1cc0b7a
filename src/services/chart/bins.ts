import type { Axis } from './read.ts';
import { extent, stepOf } from './reduce.ts';

const WANTED_BINS = 60;
const MAX_BINS = 300;
const DAY = 86_400_000;
const TIME_WIDTHS = [
  ...[1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60_000),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 3_600_000),
];

interface Bins {
  /** For each row, where its bin starts. */
  readonly starts: Float64Array;
  endOf(start: number): number;
}

/** 1, 2 or 5 times a power of ten. */
function roundUp(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function widthFor({ scale, values }: Axis): number {
  const [low, high] = extent(values);
  const least = high / WANTED_BINS - low / WANTED_BINS;
  if (!(least > 0)) return scale === 'time' ? 1000 : 1;
  if (scale === 'time' && least > 500)
    return TIME_WIDTHS.find((width) => width >= least) ?? DAY * Math.max(1, roundUp(least / DAY));
  return values.every((value) => Number.isNaN(value) || Number.isInteger(value))
    ? Math.max(1, roundUp(least))
    : roundUp(least);
}

/** Values that are the starts of buckets already keep them, unless there are too many to see. */
function ownBins({ values }: Axis, ends?: ReadonlyMap<number, number>): Bins | undefined {
  const distinct = new Set<number>();
  for (const value of values) if (!Number.isNaN(value) && distinct.add(value).size > MAX_BINS) return undefined;
  if (ends) return { starts: values, endOf: (start) => ends.get(start) ?? start };
  const places = [...distinct].sort((a, b) => a - b);
  if (places.length < 2) return undefined;
  // Months and years are uneven, and are drawn as wide as the narrowest.
  const step = stepOf(places) ?? Math.min(...places.slice(1).map((place, index) => place - places[index]));
  return { starts: values, endOf: (start) => start + step };
}

export function binsOf(axis: Axis, isBucketed: boolean, ends?: ReadonlyMap<number, number>): Bins {
  const own = isBucketed || ends ? ownBins(axis, ends) : undefined;
  if (own) return own;
  const width = widthFor(axis);
  // 0.3 / 0.1 falls just short of 3.
  const starts = axis.values.map((value) => Math.floor(value / width + 1e-9) * width);
  return { starts, endOf: (start) => start + width };
}
