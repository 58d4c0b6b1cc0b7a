import type { ChartKind } from '../../services/chart/options.ts';
import type { ChartData, ChartPoint } from '../../services/chart/types.ts';

export const KIND_NAMES: Readonly<Record<ChartKind, string>> = {
  line: 'Lines',
  bar: 'Bars',
  histogram: 'Histogram',
  scatter: 'Scatter',
  anomalies: 'Anomalies',
};

export const ANOMALY_COLOUR = 'var(--danger)';

const LEVEL_COLOURS = new Map([
  ['fatal', 'var(--chart-12)'],
  ['error', 'var(--chart-error)'],
  ['warn', 'var(--chart-warning)'],
  ['warning', 'var(--chart-warning)'],
  ['info', 'var(--chart-1)'],
  ['debug', 'var(--chart-3)'],
  ['trace', 'var(--chart-10)'],
]);

/** The colour of each series. Log levels get those that readers expect, if that tells them all apart. */
export function seriesColours({ series }: Pick<ChartData, 'series'>): string[] {
  const ofLevels = new Set(series.flatMap((name) => LEVEL_COLOURS.get(name.toLowerCase()) ?? []));
  return ofLevels.size === series.length ? [...ofLevels] : series.map((_, index) => `var(--chart-${index + 1})`);
}

const EXACT = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const ROUNDED = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 6 });

export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-5)) return Number(value.toPrecision(6)).toExponential();
  return size >= 1e5 ? EXACT.format(Math.round(value * 100) / 100) : ROUNDED.format(value);
}

export function tickText(value: number): string {
  return Math.abs(value) >= 1e5 && Math.abs(value) < 1e15 ? COMPACT.format(value) : numberText(value);
}

/** As the table shows it. */
function timeText(milliseconds: number): string {
  return new Date(milliseconds)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
}

export function xText({ scale, categories }: ChartData, { x, xEnd }: ChartPoint): string {
  if (scale === 'category') return categories[x];
  const text = scale === 'time' ? timeText : numberText;
  return xEnd === undefined ? text(x) : `${text(x)} to ${text(xEnd)}`;
}

export function describe({ spec, xLabel, yLabel, anomalies }: ChartData): string {
  const measures = spec.y.length > 1 ? spec.y.join(', ') : yLabel;
  const split = spec.color === null ? '' : ` and ${spec.color}`;
  const marked = spec.kind === 'anomalies' ? `, ${anomalies.length} marked` : '';
  return `${KIND_NAMES[spec.kind]}: ${measures} by ${xLabel}${split}${marked}`;
}

export interface SeriesLegendEntry {
  readonly label: string;
  readonly colour: string;
  /** Absent for the mark of an anomaly. */
  readonly series?: number;
}

/** A lone measure is named by its axis, and needs no entry. */
export function legendOf({ spec, series }: ChartData): SeriesLegendEntry[] {
  const named = series.length > 1 || spec.color !== null || spec.kind === 'anomalies' ? series : [];
  const colours = seriesColours({ series });
  const entries = named.map((label, series) => ({ label, colour: colours[series], series }));
  return spec.kind === 'anomalies' ? [...entries, { label: 'anomaly', colour: ANOMALY_COLOUR }] : entries;
}
