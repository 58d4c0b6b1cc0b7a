// Draws a chart with Observable Plot: its size, scales and axes. The data's marks come from `marks.ts`.
import * as Plot from '@observablehq/plot';
import type { ChartData, ChartPoint } from '../../services/chart/types.ts';
import { clip } from '../cell-text.ts';
import { clamp } from '../geometry.ts';
import { tickText } from './labels.ts';
import { marksOf } from './marks.ts';

const FONT_SIZE = 11;
/** The width of an average character at `FONT_SIZE`, with which room for labels is estimated. */
const CHARACTER_WIDTH = 6.6;
const MARGINS = { marginTop: 30, marginRight: 28, marginBottom: 48 };
const AXIS = { tickSize: 0, tickPadding: 8, labelArrow: 'none', fill: 'var(--text-muted)' } as const;
const GRID = { stroke: 'var(--border)', strokeOpacity: 1 };

interface ChartSize {
  readonly width: number;
  readonly height: number;
}

/** Returns the tick format of the value axis. If all values are whole, as counts are, fractional ticks stay blank. */
function valueTickFormat(points: readonly ChartPoint[]): (value: number) => string {
  const whole = points.every(({ y }) => Number.isInteger(y));
  return (value) => (whole && !Number.isInteger(value) ? '' : tickText(value));
}

/** Lays out horizontal bars. Their thickness is bounded, so the plot may be taller or shorter than `size`. */
function horizontalFrame(
  data: ChartData,
  points: readonly ChartPoint[],
  { width, height }: ChartSize,
): Plot.PlotOptions {
  const count = data.categories.length;
  const lanes = data.stacked ? 1 : data.series.length;
  const longest = Math.max(...data.categories.map(({ length }) => length), 1);
  const characters = Math.min(longest, Math.floor((width * 0.35) / CHARACTER_WIDTH));
  const margins = MARGINS.marginTop + MARGINS.marginBottom;
  const band = clamp((height - margins) / count, Math.max(18, 8 * lanes), Math.max(56, 28 * lanes));
  const tickFormat = (index: number): string => clip(data.categories[index], characters);
  return {
    height: Math.floor(margins + band * count),
    marginLeft: (characters + 1) * CHARACTER_WIDTH + 22,
    x: { nice: true },
    y: { domain: [count - 0.5, -0.5] },
    marks: [
      Plot.gridX({ ...GRID, tickSpacing: 100 }),
      Plot.axisX({ ...AXIS, label: clip(data.yLabel, 60), tickSpacing: 100, tickFormat: valueTickFormat(points) }),
      Plot.axisY([...data.categories.keys()], {
        ...AXIS,
        label: clip(data.xLabel, 60),
        labelAnchor: 'top',
        tickFormat,
      }),
    ],
  };
}

/** Tests whether all bins end at the same multiple of their start, as those of a span such as `log10` do. */
function isLogarithmic(points: readonly ChartPoint[]): boolean {
  const ratios = points.map(({ x, xEnd = x }) => (x > 0 ? xEnd / x : 0));
  return (
    new Set(points.map(({ x }) => x)).size > 1 &&
    ratios.every((ratio) => ratio >= 2 && Math.abs(ratio - ratios[0]) < 1e-6)
  );
}

/** Lays out every kind of chart but bars, with x along the bottom. */
function verticalFrame(data: ChartData, points: readonly ChartPoint[], { width }: ChartSize): Plot.PlotOptions {
  const { scale, categories, spec } = data;
  const label = clip(data.xLabel, 60) + (scale === 'time' ? ' (UTC)' : '');
  const tickStep = Math.ceil(categories.length / Math.max(1, width / 110));
  const edges = isLogarithmic(points) && [...new Set(points.flatMap(({ x, xEnd = x }) => [x, xEnd]))];
  const ticks = {
    time: { tickSpacing: 100 },
    number: { tickSpacing: 100, tickFormat: tickText, ...(edges && { ticks: edges }) },
    category: {
      ticks: [...categories.keys()].filter((index) => index % tickStep === 0),
      tickFormat: (index: number): string => clip(categories[index], 14),
    },
  }[scale];
  const isScatter = spec.kind === 'scatter';
  return {
    marginLeft: 60,
    x: { type: scale === 'time' ? 'utc' : edges ? 'log' : 'linear', inset: isScatter || scale === 'category' ? 12 : 0 },
    y: { nice: true, zero: !isScatter && data.stacked, inset: isScatter ? 6 : 0 },
    marks: [
      Plot.gridY({ ...GRID, tickSpacing: 50 }),
      Plot.axisY({ ...AXIS, label: clip(data.yLabel, 60), tickSpacing: 50, tickFormat: valueTickFormat(points) }),
      Plot.axisX({ ...AXIS, ...ticks, label }),
    ],
  };
}

/** Draws a chart without the series in `hidden`. Its colours are custom properties of `chart-figure.css`. */
export function drawPlot(data: ChartData, hidden: ReadonlySet<number>, size: ChartSize): SVGSVGElement {
  const points = data.points.filter(({ series }) => !hidden.has(series));
  const frame = (data.spec.kind === 'bar' ? horizontalFrame : verticalFrame)(data, points, size);
  const svg = Plot.plot({
    ...size,
    ...MARGINS,
    ...frame,
    className: 'chart-plot',
    color: { type: 'identity' },
    marks: [frame.marks, marksOf(data, points)],
  }) as SVGSVGElement;
  // A strict content security policy would refuse Plot's style sheet, once it was in the document.
  svg.querySelector('style')?.remove();
  svg.setAttribute('font-size', String(FONT_SIZE));
  return svg;
}
