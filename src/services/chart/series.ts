import { formatCount } from '../../common/wording.ts';
import type { ChartSpec } from './options.ts';
import { type Axis, type Checkpoint, readAxis } from './read.ts';
import type { Series } from './reduce.ts';
import type { ChartSource } from './types.ts';

/** As many as there are colours that can be told apart. */
const MAX_SERIES = 12;

export const ROWS_LABEL = 'rows';

/** The indexes of the greatest weights, in their own order. */
export function greatest(weights: Float64Array, most: number): number[] {
  const bar = weights.length > most ? weights.toSorted()[weights.length - most] : Number.NEGATIVE_INFINITY;
  let ties = most - weights.reduce((above, weight) => above + Number(weight > bar), 0);
  return [...weights.keys()].filter((index) => weights[index] > bar || (weights[index] === bar && ties-- > 0));
}

function placedRows(x: Float64Array, y: Float64Array, keeps: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(x.length);
  let count = 0;
  for (let row = 0; row < x.length; row++) {
    if (keeps(row) && !Number.isNaN(x[row]) && !Number.isNaN(y[row])) rows[count++] = row;
  }
  return rows.slice(0, count);
}

function byValue({ values, categories }: Axis, y: Float64Array): number[] {
  const weights = new Float64Array(categories.length);
  for (let row = 0; row < values.length; row++) weights[values[row]] += Math.abs(y[row]) || 0;
  // In order of name, so that a value keeps its colour when the rows are sorted otherwise.
  const { compare } = new Intl.Collator('en', { numeric: true });
  return greatest(weights, MAX_SERIES).sort((a, b) => compare(categories[a], categories[b]));
}

/** One series for each value of the colour column, or else for each measure. */
export async function readSeries(
  source: ChartSource,
  spec: ChartSpec,
  x: Float64Array,
  checkpoint: Checkpoint,
): Promise<{ names: string[]; series: Series[]; note?: string }> {
  const measures: Float64Array[] = spec.y.length > 0 ? [] : [new Float64Array(source.total).fill(1)];
  const measured = spec.y.slice(0, MAX_SERIES);
  for (const name of measured) measures.push((await readAxis(source, name, 'number', checkpoint)).values);
  const leftOut = (which: string, all: number): string | undefined =>
    all > MAX_SERIES ? `Shows the ${which} ${MAX_SERIES} of ${formatCount(all)} series.` : undefined;
  if (spec.color === null) {
    const series = measures.map((y, index) => ({ index, x, y, rows: placedRows(x, y, () => true) }));
    return { names: measured.length > 0 ? measured : [ROWS_LABEL], series, note: leftOut('first', spec.y.length) };
  }
  const [y] = measures;
  const color = await readAxis(source, spec.color, 'category', checkpoint);
  const codes = byValue(color, y);
  const series: Series[] = [];
  for (const [index, code] of codes.entries()) {
    await checkpoint();
    series.push({ index, x, y, rows: placedRows(x, y, (row) => color.values[row] === code) });
  }
  return {
    names: codes.map((code) => color.categories[code]),
    series,
    note: leftOut('largest', color.categories.length),
  };
}
