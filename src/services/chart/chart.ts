import { QUERY_SETTINGS } from '../../engine/settings/settings.ts';
import { readAxis } from './axis.ts';
import { limitCategories } from './categories.ts';
import { anomalyFlag, chooseChart, drawableColumns } from './choose.ts';
import { anomalyPoints, scatterPoints } from './dots.ts';
import { hintsOf } from './hints.ts';
import { axisRules, type Layout, readLayout } from './layout.ts';
import { linePoints } from './lines.ts';
import { aggregateOf, isMissingEmpty, reducerFor } from './measures.ts';
import { mergeNotes, mergeRows } from './merge.ts';
import type { ChartOptions } from './options.ts';
import { pointAt, ROWS_LABEL, readSeries, type Series, withoutNulls } from './series.ts';
import { withoutOuterBuckets } from './trace.ts';
import type { Chart, ChartPoint, ChartSource, Checkpoint } from './types.ts';

/** Makes a bar for each row with a value. Those of a histogram get the ends of their bins. */
function barPoints(series: readonly Series[], { bins }: Layout): ChartPoint[] {
  return series
    .map(withoutNulls)
    .flatMap((each) => Array.from(each.rows, (row) => pointAt(each, row)).sort((a, b) => a.x - b.x))
    .map((point) => (bins ? { ...point, xEnd: bins.endOf(point.x) } : point));
}

/**
 * Chooses a chart for a result, and reduces its rows to points. It returns undefined if no column can be drawn.
 * Every point is a row's value, a merge of rows that the notes describe, or the zero of a bucket known to be empty.
 */
export async function chartOf(
  source: ChartSource,
  options: ChartOptions = {},
  checkpoint: Checkpoint = async () => {},
): Promise<Chart | undefined> {
  const columns = drawableColumns(source.schema);
  if (columns.length === 0) return undefined;
  const hints = hintsOf(source.query);
  const chosen = chooseChart(columns, hints, options);
  const layout = await readLayout(source, chosen, columns, hints, checkpoint);
  const { axis, bins } = layout;
  const kind = chosen.kind === 'histogram' && axis.scale === 'category' ? 'bar' : chosen.kind;
  const spec = { ...chosen, kind };
  const countsRows = spec.y.length === 0;
  const hasBars = kind === 'bar' || kind === 'histogram';

  const read = await readSeries(source, spec, layout.positions, checkpoint);
  const aggregates = read.series.map((each) => aggregateOf(each, hints));
  const reducers = aggregates.map((aggregate) => reducerFor(aggregate, layout));
  const merges = countsRows || hasBars || (kind === 'line' && layout.isKey);
  const merged = merges ? read.series.map((each) => mergeRows(each, reducers[each.index])) : read.series;
  await checkpoint();
  const { series, codes, notes: categoryNotes } = limitCategories(merged, axis.categories);
  const notes = [...read.notes, ...categoryNotes, ...mergeNotes(series, reducers)];

  const { isTruncated = source.total === QUERY_SETTINGS.sizeLimit.fallback } = source;
  const missingIsEmpty = isMissingEmpty(spec, hints, isTruncated);
  const isSliced = hints.spanOrder === 'sliced' && !countsRows;
  const stacked = spec.y.length <= 1 && reducers.every((reducer) => reducer === 'sum');
  let drawn: { points: ChartPoint[]; notes: string[] };
  if (hasBars) {
    // An absent bar looks like a zero, and a stack like a total.
    const looksComplete = kind === 'histogram' || series.length > 1;
    const misleads =
      looksComplete && (!missingIsEmpty || isSliced) && aggregates.some(({ isZeroWhenEmpty }) => isZeroWhenEmpty);
    const note = 'The result may not hold every group, so a missing bar need not be 0.';
    drawn = {
      points: barPoints(series, layout),
      notes: misleads && (isTruncated || isSliced || hints.omits !== 'none') ? [note] : [],
    };
  } else if (kind === 'scatter') {
    drawn = scatterPoints(series);
  } else {
    const wholeAxis = axisRules(layout, codes, countsRows);
    const rules = isSliced ? withoutOuterBuckets(wholeAxis) : wholeAxis;
    drawn = await linePoints(
      series,
      ({ index }) => ({ ...rules, missingIsZero: missingIsEmpty && aggregates[index].isZeroWhenEmpty }),
      checkpoint,
    );
  }

  const flag = anomalyFlag(columns);
  const anomalies =
    kind === 'anomalies' && flag && !merges
      ? anomalyPoints(series, (await readAxis(source, flag, 'number', checkpoint)).values)
      : { points: [], notes: [] };

  return {
    spec,
    columns,
    hasAnomalies: flag !== undefined,
    xLabel: spec.x ?? 'row',
    yLabel: countsRows ? ROWS_LABEL : spec.y.length === 1 ? spec.y[0] : 'value',
    scale: axis.scale,
    categories: codes.map((code) => axis.categories[code]),
    series: read.names,
    reducers: countsRows ? [] : reducers,
    points: drawn.points,
    anomalies: anomalies.points,
    hasExactBins: bins?.isExact ?? false,
    stacked,
    notes: [...notes, ...drawn.notes, ...anomalies.notes],
  };
}
