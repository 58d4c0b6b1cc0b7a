// Merges the rows of a series that have the same x.
import { listOf } from '../../common/wording.ts';
import type { Series } from './series.ts';
import type { Reducer } from './types.ts';

const add = (a: number, b: number): number => a + b;

const COMBINE: Readonly<Record<Reducer, (a: number, b: number) => number>> = {
  sum: add,
  mean: add,
  min: Math.min,
  max: Math.max,
};

const PARTICIPLES: Readonly<Record<Reducer, string>> = {
  sum: 'added up',
  mean: 'averaged',
  min: 'merged by minimum',
  max: 'merged by maximum',
};

/** Returns a series with one row for each x. Nulls are ignored, and an x that has only nulls stays null. */
export function mergeRows(series: Series, reducer: Reducer): Series {
  const { length } = series.rows;
  const combine = COMBINE[reducer];
  const slots = new Map<number, number>();
  const [x, y, rowCounts] = [new Float64Array(length), new Float64Array(length), new Int32Array(length)];
  for (const row of series.rows) {
    let slot = slots.get(series.x[row]);
    if (slot === undefined) {
      slot = slots.size;
      slots.set(series.x[row], slot);
      x[slot] = series.x[row];
      y[slot] = Number.NaN;
    }
    const value = series.y[row];
    if (!Number.isNaN(value)) y[slot] = rowCounts[slot]++ === 0 ? value : combine(y[slot], value);
  }
  if (reducer === 'mean') for (let slot = 0; slot < slots.size; slot++) y[slot] /= rowCounts[slot];
  return { ...series, rows: Int32Array.from(slots.values()), x, y, rowCounts };
}

/** Says how rows were merged, if any were. Measures are named only if they were merged in different ways. */
export function mergeNotes(series: readonly Series[], reducers: readonly Reducer[]): string[] {
  const measuresBy = new Map<Reducer, Set<string>>();
  for (const { index, measure, rows, rowCounts } of series) {
    if (measure === undefined || !rowCounts || !rows.some((row) => rowCounts[row] > 1)) continue;
    measuresBy.set(reducers[index], (measuresBy.get(reducers[index]) ?? new Set<string>()).add(measure));
  }
  const ways = [...measuresBy].map(([reducer, measures]) =>
    measuresBy.size > 1 ? `${PARTICIPLES[reducer]} (${[...measures].join(', ')})` : PARTICIPLES[reducer],
  );
  return ways.length > 0 ? [`Rows that share a position are ${listOf(ways, 'or')}.`] : [];
}
