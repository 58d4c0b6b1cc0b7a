// Turns series into the points of their lines.
import { gatherNumbers } from '../../columnar/column.ts';
import { numberVector } from '../../columnar/vector.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { ExecutionContext } from '../../engine/exec/context.ts';
import { sortIndices } from '../../engine/kernels/sort/sort-indices.ts';
import { downsampleLine, measureLine, type TracedLine, type Vertex } from './downsample.ts';
import { pointAt, type Series } from './series.ts';
import { type LineRules, NO_ROW, traceLine } from './trace.ts';
import type { ChartPoint, Checkpoint } from './types.ts';

/** The most points of one line, and of all lines together, that a page can draw without a pause. */
const MAX_POINTS = { perLine: 3000, perChart: 12_000 } as const;

async function sortedByX(series: Series, checkpoint: Checkpoint): Promise<Series> {
  const { rows, x } = series;
  if (rows.every((row, index) => index === 0 || x[rows[index - 1]] <= x[row])) return series;
  const key = { vector: numberVector(gatherNumbers(x, rows)), type: 'double' } as const;
  // The engine's sort yields through its context. Giving that the chart's checkpoint lets it be cancelled.
  const context = Object.assign(new ExecutionContext(), { checkpoint });
  const order = await sortIndices([key], rows.length, context);
  return { ...series, rows: order.map((index) => rows[index]) };
}

function pointsOf(series: Series, vertices: readonly Vertex[]): ChartPoint[] {
  return vertices.map(({ x, y, row, segment }, index) => {
    const point = row === NO_ROW ? { x, y, series: series.index, rowCount: 0 } : pointAt(series, row);
    return index > 0 && segment !== vertices[index - 1].segment ? { ...point, followsGap: true } : point;
  });
}

/** Traces and downsamples each series. The notes say what was filled in and what was dropped. */
export async function linePoints(
  series: readonly Series[],
  rulesFor: (series: Series) => LineRules,
  checkpoint: Checkpoint,
): Promise<{ points: ChartPoint[]; notes: string[] }> {
  const lines: (TracedLine & { series: Series })[] = [];
  for (const unsorted of series) {
    await checkpoint();
    const sorted = await sortedByX(unsorted, checkpoint);
    const rules = rulesFor(sorted);
    lines.push({ ...measureLine((visit) => traceLine(sorted, rules, visit)), series: sorted });
  }
  const total = lines.reduce((sum, { vertexCount }) => sum + vertexCount, 0);
  const share = total > MAX_POINTS.perChart ? MAX_POINTS.perChart / lines.length : total;
  const points: ChartPoint[] = [];
  for (const line of lines) {
    await checkpoint();
    points.push(...pointsOf(line.series, downsampleLine(line, Math.min(MAX_POINTS.perLine, share))));
  }
  const notes: string[] = [];
  if (points.some(({ rowCount }) => rowCount === 0)) notes.push('Buckets with no rows are drawn as 0.');
  if (points.some(({ followsGap }) => followsGap)) notes.push('Lines break where a value is unknown.');
  if (points.length < total)
    notes.push(`Draws ${formatCount(points.length)} of ${plural(total, 'point')}, peaks included.`);
  return { points, notes };
}
