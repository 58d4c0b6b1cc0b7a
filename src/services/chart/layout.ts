// Lays out the x axis: where each row goes, and what lies between the rows.
import { type Axis, extent, readAxis, toContinuous } from './axis.ts';
import { type Bins, binsOf } from './bins.ts';
import { areAdjacentTimes, type Buckets, bucketsOf, fixedBuckets, observedBuckets } from './buckets.ts';
import { type ColumnHint, type Hints, hintFor, normalizeName } from './hints.ts';
import type { ChartSpec } from './options.ts';
import type { LineRules } from './trace.ts';
import type { ChartColumn, ChartSource, Checkpoint } from './types.ts';

/** The x axis of a chart. */
export interface Layout {
  readonly axis: Axis;
  readonly hint: ColumnHint;
  /** Whether x is a key of the query's last grouping. */
  readonly isKey: boolean;
  /** For each row, its x: the value on the axis, or the start of its bin. */
  readonly positions: Float64Array;
  /** The sequence of buckets or bins that the positions belong to, if it is known. */
  readonly buckets?: Buckets;
  /** Present for a histogram, and for any chart that counts rows along a continuous axis. */
  readonly bins?: Bins;
}

/** Reads the x column, and bins it if the chart needs bins. */
export async function readLayout(
  source: ChartSource,
  { kind, x, y }: ChartSpec,
  columns: readonly ChartColumn[],
  hints: Hints,
  checkpoint: Checkpoint,
): Promise<Layout> {
  const scale = kind === 'bar' ? 'category' : (columns.find(({ name }) => name === x)?.scale ?? 'number');
  const read = await readAxis(source, x, scale, checkpoint);
  const axis = kind === 'bar' ? read : toContinuous(read);
  const hint = hintFor(hints, x);
  const isKey = x !== null && Boolean(hints.keys?.includes(normalizeName(x)));
  const isDate = source.schema.some(({ name, type }) => name === x && type === 'date');
  const buckets = bucketsOf(axis, hint, isDate);
  const needsBins = axis.scale !== 'category' && (kind === 'histogram' || y.length === 0);
  if (!needsBins) return { axis, hint, isKey, positions: axis.values, buckets };
  const bins = binsOf(axis, buckets, isKey || Boolean(hint.bucket?.isFromBin || hint.bucket?.span));
  return { axis, hint, isKey, positions: bins.starts, buckets: bins.buckets, bins };
}

/** The rules that all lines of a chart share. */
type AxisRules = Omit<LineRules, 'missingIsZero'>;

/** On an axis of categories, lines break where categories were dropped, or where a span of the time of day skips. */
function categoryRules({ axis, hint }: Layout, codes: readonly number[], isGrouped: boolean): AxisRules {
  const span = hint.bucket?.span;
  const followsSkip = codes.map((code, position) => {
    if (position === 0) return false;
    const before = codes[position - 1];
    if (code !== before + 1) return true;
    return span !== undefined && !areAdjacentTimes(axis.categories[before], axis.categories[code], span);
  });
  return {
    buckets: isGrouped ? fixedBuckets(1) : undefined,
    domain: [0, codes.length - 1],
    skips: (from, to) => followsSkip.some((isSkip, position) => isSkip && from < position && position <= to),
  };
}

/** Returns what lines may assume about the axis. `codes` are the categories that it shows, if it has any. */
export function axisRules(layout: Layout, codes: readonly number[], countsRows: boolean): AxisRules {
  const { axis, hint, isKey, positions, buckets, bins } = layout;
  const isGrouped = isKey || countsRows;
  if (axis.scale === 'category') return categoryRules(layout, codes, isGrouped);
  const domain = extent(positions);
  if (buckets) return { buckets, domain };
  // Merged bins of uneven buckets know only their own ends.
  if (bins?.isCoarser) return { domain, skips: (from, to) => to > bins.endOf(from) };
  // With buckets of an unknown width, any two may have empty ones between them.
  if (hint.bucket) return { domain, skips: (from, to) => to > from };
  return { buckets: isGrouped ? observedBuckets(positions) : undefined, domain };
}
