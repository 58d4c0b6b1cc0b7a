import type { ChartPoint } from './types.ts';

/** The rows of one series, each with a place on both axes. */
export interface Series {
  readonly index: number;
  readonly rows: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function extent(values: Float64Array, rows: Iterable<number> = values.keys()): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const row of rows) {
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  return [low, high];
}

/** Puts a value in one of `count` equal parts of a range. */
function slicer([low, high]: [number, number], count: number): (value: number) => number {
  return (value) => (high > low ? Math.min(count - 1, Math.floor(((value - low) / (high - low)) * count) || 0) : 0);
}

function pointsOf({ index, x, y }: Series, rows: Iterable<number>): ChartPoint[] {
  return Array.from(rows, (row) => ({ x: x[row], y: y[row], series: index }));
}

/** One row for each x: the sum of the rows that share it, or else their mean. */
export function merged(series: Series, adds: boolean): Series {
  const places = new Map<number, number>();
  const [x, y, counts] = [0, 1, 2].map(() => new Float64Array(series.rows.length));
  for (const row of series.rows) {
    const place = places.get(series.x[row]) ?? places.size;
    places.set(series.x[row], place);
    x[place] = series.x[row];
    y[place] += series.y[row];
    counts[place]++;
  }
  if (!adds) for (let place = 0; place < places.size; place++) y[place] /= counts[place];
  return { index: series.index, rows: Int32Array.from(places.values()), x, y };
}

export function allPoints(series: Series): ChartPoint[] {
  return pointsOf(series, series.rows).sort((a, b) => a.x - b.x);
}

/** Keeps the ends, and the lowest and highest point of each narrow strip, so that no spike is lost. */
export function thinLine(series: Series, most: number): ChartPoint[] {
  const { rows, x, y } = series;
  if (rows.length <= most) return allPoints(series);
  const strips = Math.floor(most / 2) - 1;
  const stripOf = slicer(extent(x, rows), strips);
  const kept = new Int32Array(2 * strips).fill(-1);
  let [first, last] = [rows[0], rows[0]];
  for (const row of rows) {
    const low = 2 * stripOf(x[row]);
    if (kept[low] < 0 || y[row] < y[kept[low]]) kept[low] = row;
    if (kept[low + 1] < 0 || y[row] > y[kept[low + 1]]) kept[low + 1] = row;
    if (x[row] < x[first]) first = row;
    if (x[row] > x[last]) last = row;
  }
  return allPoints({ ...series, rows: Int32Array.from(new Set([first, ...kept.filter((row) => row >= 0), last])) });
}

/** Keeps one point in each cell of the finest grid that leaves few enough, so that outliers stay. */
export function thinScatter(series: Series, most: number): ChartPoint[] {
  const { x, y } = series;
  const extents = [extent(x, series.rows), extent(y, series.rows)];
  let { rows } = series;
  for (let cells = 512; rows.length > most; cells = Math.floor(cells * 0.8)) {
    const [columnOf, lineOf] = extents.map((range) => slicer(range, cells));
    const taken = new Uint8Array(cells * cells);
    rows = rows.filter((row) => {
      const cell = columnOf(x[row]) * cells + lineOf(y[row]);
      const isFirst = taken[cell] === 0;
      taken[cell] = 1;
      return isFirst;
    });
  }
  return pointsOf(series, rows);
}

/** The least gap between places that are in order, if all gaps are whole multiples of it. */
export function stepOf(places: readonly number[]): number | undefined {
  const gaps = places.slice(1).map((place, index) => place - places[index]);
  const step = gaps.reduce((least, gap) => Math.min(least, gap), Number.POSITIVE_INFINITY);
  return gaps.length > 0 && gaps.every((gap) => gap % step === 0) ? step : undefined;
}

/** A count has no row for a bucket with nothing in it, and a line must not glide over that. */
export function withZeros(points: readonly ChartPoint[], seriesCount: number, most: number): readonly ChartPoint[] {
  let places = [...new Set(points.map(({ x }) => x))].sort((a, b) => a - b);
  const step = stepOf(places);
  const length = step ? (places[places.length - 1] - places[0]) / step + 1 : places.length;
  if (length * seriesCount > most) return points;
  if (step) places = Array.from({ length }, (_, index) => places[0] + index * step);
  const known = new Map(points.map((point) => [`${point.series} ${point.x}`, point]));
  return Array.from({ length: seriesCount }, (_, series) =>
    places.map((x) => known.get(`${series} ${x}`) ?? { x, y: 0, series }),
  ).flat();
}
