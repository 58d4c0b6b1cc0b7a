// Numeric bins, each labelled by its range. The widths and the label formats are a cluster's.
import { formatDouble } from '../../../../values/numbers.ts';

export interface Extent {
  readonly min: number;
  readonly max: number;
}

/** Names the bin of a value. */
export type Labeller = (value: number) => string | null;

const tenTo = (exponent: number): number => Number(`1e${exponent}`);

export function byWidth(width: number): Labeller {
  const digits = Number.isInteger(width) ? 0 : width >= 1 ? 1 : width >= 0.1 ? 2 : width >= 0.01 ? 3 : 4;
  return cachedLabeller(
    (value) => Math.floor(value / width),
    (bin) => `${(bin * width).toFixed(digits)}-${(bin * width + width).toFixed(digits)}`,
  );
}

/** Builds a labeller that formats each bin's label only once. */
function cachedLabeller(binOf: (value: number) => number, format: (bin: number) => string): Labeller {
  const labels = new Map<number, string>();
  return (value) => {
    const bin = binOf(value);
    return labels.get(bin) ?? labels.set(bin, format(bin)).get(bin) ?? null;
  };
}

const doubleRange = (start: number, end: number): string => `${formatDouble(start)}-${formatDouble(end)}`;

export function byLogarithm(coefficient: number, base: number): Labeller {
  const label = cachedLabeller(
    (value) => Math.floor(Math.log(value / coefficient) / Math.log(base)),
    (bin) => doubleRange(coefficient * base ** bin, coefficient * base ** (bin + 1)),
  );
  return (value) => (value > 0 ? label(value) : 'Invalid');
}

/** Bins by the smallest power of ten that needs no more than `bins` bins. */
export function byCount({ min, max }: Extent, bins: number): Labeller {
  const exponent = Math.ceil(Math.log10((max - min) / bins));
  const width = tenTo(exponent);
  const needed = Math.ceil((max - min) / width) + (max % width === 0 ? 1 : 0);
  return byWidth(needed > bins ? tenTo(exponent + 1) : width);
}

const magnitudeOf = ({ min, max }: Extent): number => tenTo(Math.floor(Math.log10(max - min)));

export function byMinWidth(extent: Extent, min: number): Labeller {
  const width = magnitudeOf(extent);
  return byWidth(width >= min ? width : tenTo(Math.ceil(Math.log10(min))));
}

/** Bins by the range's order of magnitude, except that a range of exactly 100 gets ten bins, not one. */
export function byRange(extent: Extent): Labeller {
  const width = magnitudeOf(extent);
  return byWidth(Math.abs(Math.log10((extent.max - extent.min) / width)) < 1e-10 ? width / 10 : width);
}

/** Formats an end of a default bin. A cluster computes it as a decimal, and writes that zero with an exponent. */
const formatEnd = (end: number): string => (end === 0 ? '0E0' : formatDouble(end));

export function byDefault(extent: Extent): Labeller {
  const width = Math.floor(magnitudeOf(extent));
  if (width === 0) return () => null;
  return cachedLabeller(
    (value) => Math.floor(value / width),
    (bin) => `${formatEnd(bin * width)}-${formatEnd(bin * width + width)}`,
  );
}
