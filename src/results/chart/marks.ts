// The Plot marks that draw the points of each kind of chart.
import * as Plot from '@observablehq/plot';
import type { ChartData, ChartPoint } from '../../services/chart/types.ts';
import { clip } from '../cell-text.ts';
import { ANOMALY_COLOUR, seriesColours } from './colours.ts';
import { xText, yText } from './labels.ts';
import { lineDots } from './line-dots.ts';

/** Above this many points, lines are thinner and dots smaller, so that they hide less of each other. */
const MANY_POINTS = 500;

function colourIn(data: ChartData): (point: ChartPoint) => string {
  const colours = seriesColours(data);
  return ({ series }) => colours[series];
}

/** Returns a mark's tooltip options. Each channel holds the point itself, so only the one pointed at is worded. */
function tooltip(data: ChartData, pointer: 'x' | 'y' | 'xy'): Pick<Plot.MarkOptions, 'channels' | 'tip'> {
  const flagged = new Set(data.anomalies.map(({ x, series }) => `${series} ${x}`));
  const line = (label: string): Plot.ChannelValueSpec =>
    ({ value: (point: ChartPoint) => point, label: clip(label, 30) }) as never;
  const isSplit = data.spec.color !== null || data.series.length > 1;
  const anomalySuffix = ({ x, series }: ChartPoint): string => (flagged.has(`${series} ${x}`) ? ' (anomaly)' : '');
  return {
    channels: {
      position: line(data.xLabel),
      ...(isSplit && { series: line(data.spec.color ?? 'series') }),
      measure: line(data.yLabel),
    } as Plot.MarkOptions['channels'],
    tip: {
      pointer,
      maxRadius: pointer === 'y' ? 60 : 40,
      lineWidth: 40,
      lineHeight: 1.35,
      fill: 'var(--surface-raised)',
      stroke: 'var(--border-strong)',
      format: {
        position: (point: ChartPoint) => xText(data, point),
        series: ({ series }: ChartPoint) => data.series[series],
        measure: (point: ChartPoint) => yText(data, point) + anomalySuffix(point),
        ...Object.fromEntries(['x', 'y', 'x1', 'x2', 'y1', 'y2', 'z', 'fill', 'stroke'].map((name) => [name, false])),
      },
    },
  };
}

/** Draws the dots of a line chart. Many are drawn as round-capped strokes of no length, one path for each series. */
function dotsOnLines(data: ChartData, dots: readonly ChartPoint[]): Plot.Markish {
  const [position, colour] = [{ x: 'x', y: 'y' }, colourIn(data)];
  if (dots.length <= MANY_POINTS) return Plot.dot(dots, { ...position, fill: colour, r: 2.25 });
  // Thousands of circle elements would take the page twice as long to draw.
  const strokes = dots.flatMap((dot) => [dot, dot, { ...dot, y: Number.NaN }]);
  return Plot.line(strokes, { ...position, z: 'series', stroke: colour, strokeWidth: 3, className: 'chart-dots' });
}

function lines(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  const drawn = new Set(points.map(({ series }) => series));
  const anomalies = data.anomalies.filter(({ series }) => drawn.has(series));
  const position = { x: 'x', y: 'y' };
  // If every row is an anomaly, the rest of their series was filtered out, and joining them would mislead.
  const strokeWidth = anomalies.length === points.length ? 0 : points.length > MANY_POINTS ? 1 : 1.75;
  const tips = tooltip(data, drawn.size > 1 || anomalies.length > 0 ? 'xy' : 'x');
  // Plot breaks a line at a point whose y is NaN.
  const vertices = points.flatMap((point) => (point.followsGap ? [{ ...point, y: Number.NaN }, point] : point));
  return [
    Plot.line(vertices, { ...position, z: 'series', stroke: colourIn(data), strokeWidth, ...tips }),
    dotsOnLines(data, lineDots(points)),
    Plot.dot(anomalies, {
      ...position,
      fill: ANOMALY_COLOUR,
      stroke: 'var(--surface)',
      r: 4.5,
      className: 'chart-anomalies',
    }),
  ];
}

/** Draws horizontal bars, which leave room for long labels. Series that do not add up lie side by side. */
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
  const r = points.length > MANY_POINTS ? 2.25 : 3.5;
  return [Plot.dot(points, { x: 'x', y: 'y', fill: colourIn(data), fillOpacity: 0.8, r, ...tooltip(data, 'xy') })];
}

/** Returns the marks that draw `points`, which are those of the visible series. */
export function marksOf(data: ChartData, points: readonly ChartPoint[]): Plot.Markish[] {
  return { line: lines, anomalies: lines, bar: bars, histogram, scatter }[data.spec.kind](data, points);
}
