// Reduces a series to as many points as a page can draw, and keeps its extremes.
import { extent } from './axis.ts';
import { pointAt, type Series } from './series.ts';
import type { VertexVisitor } from './trace.ts';
import type { ChartPoint } from './types.ts';

/** A vertex of a line, as `VertexVisitor` receives it. */
export interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly row: number;
  readonly segment: number;
}

/** Returns a function that gives the index of a value's part, among `count` equal parts of a range. */
function quantizer([min, max]: readonly [number, number], count: number): (value: number) => number {
  return (value) => (max > min ? Math.min(count - 1, Math.floor(((value - min) / (max - min)) * count) || 0) : 0);
}

/** A line that is traced anew for each pass, so that it is never held in memory whole. */
export interface TracedLine {
  trace(visit: VertexVisitor): void;
  readonly vertexCount: number;
  readonly segmentCount: number;
  readonly domain: readonly [min: number, max: number];
}

/** Traces a line once, to find its size. */
export function measureLine(trace: TracedLine['trace']): TracedLine {
  let [vertexCount, segmentCount, lastSegment, min, max] = [0, 0, -1, 0, 0];
  trace((x, _y, _row, segment) => {
    if (vertexCount++ === 0) min = x;
    max = x;
    if (segment !== lastSegment) segmentCount++;
    lastSegment = segment;
  });
  return { trace, vertexCount, segmentCount, domain: [min, max] };
}

/**
 * Downsamples a line by M4: it keeps the first, last, lowest and highest vertex of each narrow column.
 * Vertices keep their segments, so no gap is bridged. Unless there are too many gaps, columns are also split at each
 * gap, which keeps its exact ends.
 */
export function downsampleLine({ trace, vertexCount, segmentCount, domain }: TracedLine, maxPoints: number): Vertex[] {
  const vertices: Vertex[] = [];
  if (vertexCount <= maxPoints) {
    trace((x, y, row, segment) => vertices.push({ x, y, row, segment }));
    return vertices;
  }

  // Splitting a column at a gap adds at most four vertices.
  const splitsAtGaps = 4 * segmentCount <= maxPoints / 2;
  const columnOf = quantizer(domain, Math.floor(maxPoints / 4) - (splitsAtGaps ? segmentCount - 1 : 0));
  let group:
    | { column: number; first: Vertex; low: Vertex; high: Vertex; last: Vertex; lowIsEarlier: boolean }
    | undefined;
  function flush(): void {
    if (!group) return;
    const { first, low, high, last, lowIsEarlier } = group;
    vertices.push(...new Set(lowIsEarlier ? [first, low, high, last] : [first, high, low, last]));
  }
  trace((x, y, row, segment) => {
    const vertex = { x, y, row, segment };
    const column = columnOf(x);
    if (!group || column !== group.column || (splitsAtGaps && segment !== group.last.segment)) {
      flush();
      group = { column, first: vertex, low: vertex, high: vertex, last: vertex, lowIsEarlier: true };
    }
    if (y < group.low.y) {
      group.low = vertex;
      group.lowIsEarlier = false;
    } else if (y > group.high.y) {
      group.high = vertex;
      group.lowIsEarlier = true;
    }
    group.last = vertex;
  });
  flush();
  return vertices;
}

/** Downsamples dots on a grid: it keeps one in each cell of the finest grid that leaves few enough, so outliers stay. */
export function downsampleDots(series: Series, maxPoints: number): ChartPoint[] {
  const { x, y } = series;
  const extents = [extent(x, series.rows), extent(y, series.rows)];
  let { rows } = series;
  for (let cells = 512; rows.length > maxPoints; cells = Math.floor(cells * 0.8)) {
    const [columnOf, lineOf] = extents.map((range) => quantizer(range, cells));
    const taken = new Uint8Array(cells * cells);
    rows = rows.filter((row) => {
      const cell = columnOf(x[row]) * cells + lineOf(y[row]);
      const isFirst = taken[cell] === 0;
      taken[cell] = 1;
      return isFirst;
    });
  }
  return Array.from(rows, (row) => pointAt(series, row));
}
