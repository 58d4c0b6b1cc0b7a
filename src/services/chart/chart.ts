import { formatCount, plural } from '../../common/wording.ts';
import { binsOf } from './bins.ts';
import { anomalyFlag, chooseChart, drawableColumns } from './choose.ts';
import { hintsOf, isSameName } from './hints.ts';
import type { ChartOptions, ChartSpec } from './options.ts';
import { type Checkpoint, readAxis, withNumericPositions } from './read.ts';
import { allPoints, merged, type Series, thinLine, thinScatter, withZeros } from './reduce.ts';
import { greatest, ROWS_LABEL, readSeries } from './series.ts';
import type { Chart, ChartPoint, ChartSource } from './types.ts';

/** What a page can draw without a pause. */
const MAX_DRAWN = { line: 3000, dots: 1500, anomalies: 500, categories: 50 } as const;

const rowsIn = (series: readonly Series[]): number => series.reduce((sum, { rows }) => sum + rows.length, 0);

/** Keeps the largest categories, in the result's order, and numbers them anew. */
function keepCategories(
  series: readonly Series[],
  categories: readonly string[],
): { series: Series[]; kept: string[] } {
  const weights = new Float64Array(categories.length);
  for (const { rows, x, y } of series) for (const row of rows) weights[x[row]] += Math.abs(y[row]);
  const codes = greatest(weights, MAX_DRAWN.categories);
  const places = new Map(codes.map((code, place) => [code, place]));
  return {
    kept: codes.map((code) => categories[code]),
    series: series.map((each) => ({
      ...each,
      rows: each.rows.filter((row) => places.has(each.x[row])),
      x: each.x.map((code) => places.get(code) ?? Number.NaN),
    })),
  };
}

function reduce({ kind }: ChartSpec, series: readonly Series[]): ChartPoint[] {
  if (kind === 'bar' || kind === 'histogram') return series.flatMap(allPoints);
  const [thin, most] = kind === 'scatter' ? [thinScatter, MAX_DRAWN.dots] : [thinLine, MAX_DRAWN.line];
  if (rowsIn(series) <= most) return series.flatMap(allPoints);
  return series.flatMap((each) => thin(each, most / series.length));
}

/** Chooses a picture of a result and reduces the rows to it. It gives nothing if no column can be drawn. */
export async function chartOf(
  source: ChartSource,
  options: ChartOptions = {},
  checkpoint: Checkpoint = async () => {},
): Promise<Chart | undefined> {
  const columns = drawableColumns(source.schema);
  if (columns.length === 0) return undefined;
  const hints = hintsOf(source.query);
  let spec = chooseChart(columns, hints, options);
  const among = (names: readonly string[] = [], name: string | null = null): boolean =>
    name !== null && names.some((other) => isSameName(other, name));

  const scale = spec.kind === 'bar' ? 'category' : (columns.find(({ name }) => name === spec.x)?.scale ?? 'number');
  const read = await readAxis(source, spec.x, scale, checkpoint);
  const axis: ReturnType<typeof withNumericPositions> = spec.kind === 'bar' ? read : withNumericPositions(read);
  if (spec.kind === 'histogram' && axis.scale === 'category') spec = { ...spec, kind: 'bar' };
  const counts = spec.y.length === 0;
  const isKey = among(hints.keys, spec.x);
  const isBinned = spec.kind === 'histogram' || (counts && axis.scale !== 'category');
  const bins = isBinned ? binsOf(axis, isKey || among(hints.binned, spec.x), axis.ends) : undefined;
  const { names, series: all, note } = await readSeries(source, spec, bins?.starts ?? axis.values, checkpoint);
  const notes = note ? [note] : [];
  const unplaced = note || spec.y.length > 1 ? 0 : source.total - rowsIn(all);
  if (unplaced > 0) notes.push(`Leaves out ${plural(unplaced, 'row')} with no value.`);

  const flag = anomalyFlag(columns);
  const flags =
    spec.kind === 'anomalies' && flag ? (await readAxis(source, flag, 'number', checkpoint)).values : undefined;

  const adds = spec.y.every((name) => among([...hints.counts, ...hints.sums], name));
  const merges = counts || spec.kind === 'bar' || spec.kind === 'histogram' || (spec.kind === 'line' && isKey);
  let series = merges ? all.map((each) => merged(each, adds)) : all;
  if (!counts && rowsIn(series) < rowsIn(all))
    notes.push(`Rows that share a place are ${adds ? 'added up' : 'averaged'}.`);
  await checkpoint();

  let { categories } = axis;
  if (categories.length > MAX_DRAWN.categories) {
    notes.push(`Shows the largest ${MAX_DRAWN.categories} of ${formatCount(categories.length)} values.`);
    ({ series, kept: categories } = keepCategories(series, categories));
  }
  let points: readonly ChartPoint[] = reduce(spec, series);
  const thinned = points.length < rowsIn(series);
  if (thinned) {
    const keeping = spec.kind === 'scatter' ? 'outliers' : 'peaks';
    notes.push(`Draws ${formatCount(points.length)} of ${plural(rowsIn(series), 'point')}, ${keeping} included.`);
  }
  const missingIsZero = counts || (isKey && hints.whole && spec.y.every((name) => among(hints.counts, name)));
  const isEven = axis.scale !== 'category' && (counts ? !axis.ends : hints.spanned);
  if (spec.kind === 'line' && missingIsZero && isEven && !thinned)
    points = withZeros(points, names.length, MAX_DRAWN.line);
  if (spec.kind === 'histogram') points = points.map((point) => ({ ...point, xEnd: bins?.endOf(point.x) }));

  const flagged =
    flags && !merges ? series.map((each) => ({ ...each, rows: each.rows.filter((row) => flags[row] > 0) })) : [];
  const anomalies = flagged.flatMap((each) => thinScatter(each, MAX_DRAWN.anomalies / flagged.length));
  if (anomalies.length < rowsIn(flagged))
    notes.push(`Marks ${formatCount(anomalies.length)} of ${formatCount(rowsIn(flagged))} anomalies.`);
  if (anomalies.length > 0 && rowsIn(flagged) === rowsIn(series)) {
    notes.push('Every row is an anomaly. Take off the filter to see them in their series.');
  }

  return {
    spec,
    columns,
    hasAnomalies: flag !== undefined,
    xLabel: spec.x ?? 'row',
    yLabel: counts ? ROWS_LABEL : spec.y.length === 1 ? spec.y[0] : 'value',
    scale: axis.scale,
    categories,
    series: names,
    points,
    anomalies,
    stacked: adds && spec.y.length <= 1,
    notes,
  };
}
