// Splits a result's rows into series.
import { formatCount, plural } from '../../common/wording.ts';
import { type Axis, readAxis } from './axis.ts';
import type { ChartSpec } from './options.ts';
import type { ChartPoint, ChartSource, Checkpoint } from './types.ts';

/** The most series in a chart, which is as many as there are colours that can be told apart. */
const MAX_SERIES = 12;

/** The name of the measure when a chart counts rows. */
export const ROWS_LABEL = 'rows';

/** One line, or one colour of bars or dots. */
export interface Series {
  /** The series' index in the chart. */
  readonly index: number;
  /** The column that it shows, or undefined if it counts rows. */
  readonly measure?: string;
  /** A selection vector into `x` and `y`. Each of its rows has an x, but its y may be NaN, which is null. */
  readonly rows: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** After merging, the number of result rows behind each value. */
  readonly rowCounts?: Int32Array;
}

/** Returns the series with only the rows that pass a test. A loop is several times faster than a typed `filter`. */
export function filterRows(series: Series, keeps: (row: number) => boolean): Series {
  const { rows } = series;
  const kept = new Int32Array(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) if (keeps(rows[index])) kept[count++] = rows[index];
  return { ...series, rows: kept.subarray(0, count) };
}

/** Returns the series without the rows whose value is null. */
export function withoutNulls(series: Series): Series {
  return filterRows(series, (row) => !Number.isNaN(series.y[row]));
}

/** Counts the rows of all the series. */
export function countRows(series: readonly Series[]): number {
  return series.reduce((sum, { rows }) => sum + rows.length, 0);
}

/** Makes the point for one row of a series. */
export function pointAt({ index, x, y, rowCounts }: Series, row: number): ChartPoint {
  const rowCount = rowCounts?.[row] ?? 1;
  return { x: x[row], y: y[row], series: index, ...(rowCount > 1 && { rowCount }) };
}

/** Returns the indexes of the `count` greatest weights, in ascending order of index. */
export function topIndexes(weights: Float64Array, count: number): number[] {
  const threshold = weights.length > count ? weights.toSorted()[weights.length - count] : Number.NEGATIVE_INFINITY;
  let ties = count - weights.reduce((above, weight) => above + Number(weight > threshold), 0);
  return [...weights.keys()].filter(
    (index) => weights[index] > threshold || (weights[index] === threshold && ties-- > 0),
  );
}

function selectRows(x: Float64Array, keeps: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(x.length);
  let count = 0;
  for (let row = 0; row < x.length; row++) if (keeps(row) && !Number.isNaN(x[row])) rows[count++] = row;
  return rows.slice(0, count);
}

/** Picks the categories with the largest totals. They are sorted by name, so that sorting the rows changes no colour. */
function largestCategories({ values, categories }: Axis, y: Float64Array): number[] {
  const weights = new Float64Array(categories.length);
  for (let row = 0; row < values.length; row++) weights[values[row]] += Math.abs(y[row]) || 0;
  const { compare } = new Intl.Collator('en', { numeric: true });
  return topIndexes(weights, MAX_SERIES).sort((a, b) => compare(categories[a], categories[b]));
}

function omissionNotes(x: Float64Array, measures: Float64Array[], kept: string, seriesCount: number): string[] {
  let blank = 0;
  for (let row = 0; row < x.length; row++) {
    let nulls = 0;
    while (nulls < measures.length && Number.isNaN(measures[nulls][row])) nulls++;
    if (nulls === measures.length || Number.isNaN(x[row])) blank++;
  }
  return [
    ...(seriesCount > MAX_SERIES ? [`Shows the ${kept} ${MAX_SERIES} of ${formatCount(seriesCount)} series.`] : []),
    ...(blank > 0 ? [`Leaves out ${plural(blank, 'row')} with no value.`] : []),
  ];
}

/** Reads one series for each value of the colour column, or else for each measure. The notes say what is left out. */
export async function readSeries(
  source: ChartSource,
  spec: ChartSpec,
  x: Float64Array,
  checkpoint: Checkpoint,
): Promise<{ names: string[]; series: Series[]; notes: string[] }> {
  const measures = spec.y.slice(0, MAX_SERIES);
  const values: Float64Array[] = measures.length > 0 ? [] : [new Float64Array(source.total).fill(1)];
  for (const name of measures) values.push((await readAxis(source, name, 'number', checkpoint)).values);
  if (spec.color === null) {
    const rows = selectRows(x, () => true);
    return {
      names: measures.length > 0 ? measures : [ROWS_LABEL],
      series: values.map((y, index) => ({ index, measure: measures[index], x, y, rows })),
      notes: omissionNotes(x, values, 'first', spec.y.length),
    };
  }
  const [y] = values;
  const color = await readAxis(source, spec.color, 'category', checkpoint);
  const codes = largestCategories(color, y);
  const series: Series[] = [];
  for (const [index, code] of codes.entries()) {
    await checkpoint();
    series.push({ index, measure: measures[0], x, y, rows: selectRows(x, (row) => color.values[row] === code) });
  }
  return {
    names: codes.map((code) => color.categories[code]),
    series,
    notes: omissionNotes(x, values, 'largest', color.categories.length),
  };
}
