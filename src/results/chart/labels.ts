// Words a chart's values, names and description.
import { plural } from '../../common/wording.ts';
import type { ChartKind } from '../../services/chart/options.ts';
import type { ChartData, ChartPoint, Reducer } from '../../services/chart/types.ts';

/** The name of each kind of chart, as the user sees it. */
export const KIND_NAMES: Readonly<Record<ChartKind, string>> = {
  line: 'Lines',
  bar: 'Bars',
  histogram: 'Histogram',
  scatter: 'Scatter',
  anomalies: 'Anomalies',
};

const REDUCER_NAMES: Readonly<Record<Reducer, string>> = {
  sum: 'sum',
  mean: 'average',
  min: 'minimum',
  max: 'maximum',
};

const EXACT = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const ROUNDED = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 6 });

/** Formats a number for a tooltip: to six significant digits, but with every digit before the point. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-5)) return Number(value.toPrecision(6)).toExponential();
  return size >= 1e5 ? EXACT.format(Math.round(value * 100) / 100) : ROUNDED.format(value);
}

/** Formats a number for an axis, on which large ones are shortened: `1.5M`. */
export function tickText(value: number): string {
  return Math.abs(value) >= 1e5 && Math.abs(value) < 1e15 ? COMPACT.format(value) : numberText(value);
}

/** Formats a time in UTC, as the table does. */
function timeText(milliseconds: number): string {
  return new Date(milliseconds)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
}

/** Words a point's position: its category, its x, or the range of its bin. */
export function xText({ scale, categories, hasExactBins }: ChartData, { x, xEnd }: ChartPoint): string {
  if (scale === 'category') return categories[x];
  const text = scale === 'time' ? timeText : numberText;
  return xEnd === undefined || !hasExactBins ? text(x) : `${text(x)} to ${text(xEnd)}`;
}

/** Words a point's value, and says where it comes from if it is not one row's. */
export function yText({ reducers }: ChartData, { y, series, rowCount }: ChartPoint): string {
  const reducer = reducers.at(series);
  if (rowCount === undefined || reducer === undefined) return numberText(y);
  const origin = rowCount === 0 ? 'no rows' : `${REDUCER_NAMES[reducer]} of ${plural(rowCount, 'row')}`;
  return `${numberText(y)} (${origin})`;
}

/** Describes a chart in one line, which is its accessible name and the title of its saved image. */
export function describeChart({ spec, xLabel, yLabel, anomalies }: ChartData): string {
  const measures = spec.y.length > 1 ? spec.y.join(', ') : yLabel;
  const split = spec.color === null ? '' : ` and ${spec.color}`;
  const marked = spec.kind === 'anomalies' ? `, ${anomalies.length} marked` : '';
  return `${KIND_NAMES[spec.kind]}: ${measures} by ${xLabel}${split}${marked}`;
}
