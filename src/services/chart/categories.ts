// Limits the categories on an axis to as many as can be labelled.
import { formatCount } from '../../common/wording.ts';
import { type Series, topIndexes } from './series.ts';

const MAX_CATEGORIES = 50;

interface LimitedCategories {
  /** The series, with each x renumbered as an index into `codes`. */
  readonly series: readonly Series[];
  /** The categories that are kept, as indexes into the original labels. */
  readonly codes: readonly number[];
  readonly notes: readonly string[];
}

/** Keeps the categories with the largest totals, in the result's order. */
export function limitCategories(series: readonly Series[], labels: readonly string[]): LimitedCategories {
  if (labels.length <= MAX_CATEGORIES) return { series, codes: [...labels.keys()], notes: [] };
  const weights = new Float64Array(labels.length);
  for (const { rows, x, y } of series) for (const row of rows) weights[x[row]] += Math.abs(y[row]) || 0;
  const codes = topIndexes(weights, MAX_CATEGORIES);
  const positions = new Map(codes.map((code, position) => [code, position]));
  return {
    codes,
    series: series.map((each) => ({
      ...each,
      rows: each.rows.filter((row) => positions.has(each.x[row])),
      x: each.x.map((code) => positions.get(code) ?? Number.NaN),
    })),
    notes: [`Shows the largest ${MAX_CATEGORIES} of ${formatCount(labels.length)} values.`],
  };
}
