import * as Plot from '@observablehq/plot';
import type { ChartData, ChartPoint } from '../../services/chart/types.ts';
import { clip } from '../cell-text.ts';
import { ANOMALY_COLOUR, numberText, seriesColours, xText } from './labels.ts';

/** Up to so many points of a line are also drawn as dots. A lone point would not show otherwise. */
const FEW_POINTS = 40;

function colourIn(data: ChartData): (point: ChartPoint) => string {
  const colours = seriesColours(data);
  return ({ series }) => colours[series];
}

/** The lines of a point's tooltip. They are worded only for the point under the pointer. */
function tooltip(data: ChartData, pointer: 'x' | 'y' | 'xy'): Pick<Plot.MarkOptions, 'channels' | 'tip'> {
  const flagged = new Set(data.anomalies.map(({ x, series }) => `${series} ${x}`));
  const line = (label: string): Plot.ChannelValueSpec =>
    ({ value: (point: ChartPoint) => point, label: clip(label, 30) }) as never;
  const isSplit = data.spec.color !== null || data.series.length > 1;
  const remark = ({ x, series }: ChartPoint): string => (flagged.has(`${series} ${x}`) ? ' (anomaly)' : '');
  return {
    channels: {
      place: line(data.xLabel),
      ...(isSplit && { series: line(data.spec.color ?? 'series') }),
      amount: line(data.yLabel),
    } as Plot.MarkOptions['channels'],
    tip: {
      pointer,
      maxRadius: pointer === 'y' ? 60 : 40,
      lineWidth: 40,
      lineHeight: 1.35,
      fill: 'var(--surface-raised)',
      stroke: 'var(--border-strong)',
      format: {
        place: (point: ChartPoint) => xText(data, point),
        series: ({ series }: ChartPoint) => data.series[series],
        amount: (point: ChartPoint) => numberText(point.y) + remark(point),
        ...Object.fromEntries(['x', 'y', 'x1', 'x2', 'y1', 'y2', 'z', 'fill', 'stroke'].map((name) => [name, false])),
      },
    },
  };
}

function lines(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  const drawn = new Set(points.map(({ series }) => series));
  const sizes = data.series.map((_, series) => points.filter((point) => point.series === series).length);
  const anomalies = data.anomalies.filter(({ series }) => drawn.has(series));
  const place = { x: 'x', y: 'y' };
  // Anomalies without their series are not a line.
  const strokeWidth = anomalies.length === points.length ? 0 : points.length > 500 ? 1 : 1.75;
  const tips = tooltip(data, drawn.size > 1 || anomalies.length > 0 ? 'xy' : 'x');
  return [
    Plot.line(points, { ...place, z: 'series', stroke: colourIn(data), strokeWidth, ...tips }),
    Plot.dot(
      points.filter(({ series }) => sizes[series] <= FEW_POINTS),
      { ...place, fill: colourIn(data), r: 2.25 },
    ),
    Plot.dot(anomalies, {
      ...place,
      fill: ANOMALY_COLOUR,
      stroke: 'var(--surface)',
      r: 4.5,
      className: 'chart-anomalies',
    }),
  ];
}

/** Bars lie on their side, which leaves room for long labels. Series that do not add up share their band. */
function bars(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  const lanes = data.stacked ? [] : [...new Set(points.map(({ series }) => series))];
  const edge = (side: number) => (point: ChartPoint) =>
    point.x - 0.38 + (0.76 * (Math.max(0, lanes.indexOf(point.series)) + side)) / Math.max(1, lanes.length);
  const length = data.stacked ? { x: 'y' } : { x1: () => 0, x2: 'y' };
  return [
    Plot.rectX(points, { ...length, y1: edge(0), y2: edge(1), fill: colourIn(data), ...tooltip(data, 'y') }),
    Plot.ruleX([0], { stroke: 'var(--border-strong)' }),
  ];
}

function histogram(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  const overlaps = !data.stacked && data.series.length > 1;
  const height = data.stacked ? { y: 'y' } : { y1: () => 0, y2: 'y' };
  const look = { fill: colourIn(data), fillOpacity: overlaps ? 0.55 : 1, stroke: 'var(--surface)', strokeWidth: 0.5 };
  return [
    Plot.rectY(points, { x1: 'x', x2: 'xEnd', ...height, ...look, ...tooltip(data, 'x') }),
    Plot.ruleY([0], { stroke: 'var(--border-strong)' }),
  ];
}

function scatter(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  const r = points.length > 500 ? 2.25 : 3.5;
  return [Plot.dot(points, { x: 'x', y: 'y', fill: colourIn(data), fillOpacity: 0.8, r, ...tooltip(data, 'xy') })];
}

export function marksOf(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  return { line: lines, anomalies: lines, bar: bars, histogram, scatter }[data.spec.kind](data, points);
}
