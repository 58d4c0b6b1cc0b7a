// Chooses the points of a line chart that are also drawn as dots.
import type { ChartPoint } from '../../services/chart/types.ts';

/** If no line has more rows than this, every row gets a dot. */
const MAX_DOTTED_ROWS = 40;
/** A segment narrower than this share of the x axis is about a pixel long, and would be lost without a dot. */
const MIN_VISIBLE_SHARE = 1 / 500;

const isRow = ({ rowCount }: ChartPoint): boolean => rowCount !== 0;

/** Returns the first and last point of each unbroken segment. */
function segmentEnds(points: readonly ChartPoint[]): [first: ChartPoint, last: ChartPoint][] {
  const segments: [ChartPoint, ChartPoint][] = [];
  for (const point of points) {
    const current = segments.at(-1);
    if (current && !point.followsGap && point.series === current[0].series) current[1] = point;
    else segments.push([point, point]);
  }
  return segments;
}

/** Picks the points that get a dot: the rows of short lines, and any point or segment too small to see as a line. */
export function lineDots(points: readonly ChartPoint[]): ChartPoint[] {
  const rows = points.filter(isRow);
  const rowCounts = new Map<number, number>();
  for (const { series } of rows) rowCounts.set(series, (rowCounts.get(series) ?? 0) + 1);
  const xs = points.map(({ x }) => x);
  const minWidth = (Math.max(...xs) - Math.min(...xs)) * MIN_VISIBLE_SHARE;
  const specks = segmentEnds(points).flatMap(([first, last]) => (last.x - first.x <= minWidth ? first : []));
  return Math.max(...rowCounts.values()) <= MAX_DOTTED_ROWS ? [...new Set([...rows, ...specks])] : specks;
}
