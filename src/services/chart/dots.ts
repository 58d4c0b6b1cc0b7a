// Turns series into the dots of a scatter plot, and into the marks of anomalies.
import { formatCount, plural } from '../../common/wording.ts';
import { downsampleDots } from './downsample.ts';
import { countRows, filterRows, type Series, withoutNulls } from './series.ts';
import type { ChartPoint } from './types.ts';

/** The most dots that a page can draw without a pause. */
const MAX_DOTS = { scatter: 1500, anomalies: 500 } as const;

function dotsOf(series: readonly Series[], maxPoints: number): ChartPoint[] {
  const maxPerSeries = countRows(series) > maxPoints ? maxPoints / series.length : maxPoints;
  return series.flatMap((each) => downsampleDots(each, maxPerSeries));
}

/** Makes a dot for each row with a value, and downsamples them if there are too many. */
export function scatterPoints(series: readonly Series[]): { points: ChartPoint[]; notes: string[] } {
  const valued = series.map(withoutNulls);
  const [points, total] = [dotsOf(valued, MAX_DOTS.scatter), countRows(valued)];
  const note = `Draws ${formatCount(points.length)} of ${plural(total, 'point')}, outliers included.`;
  return { points, notes: points.length < total ? [note] : [] };
}

/** Makes a mark for each row whose flag is above 0. The series must be unmerged, so that its rows index `flags`. */
export function anomalyPoints(
  series: readonly Series[],
  flags: Float64Array,
): { points: ChartPoint[]; notes: string[] } {
  const valued = series.map(withoutNulls);
  const flagged = valued.map((each) => filterRows(each, (row) => flags[row] > 0));
  const [points, total] = [dotsOf(flagged, MAX_DOTS.anomalies), countRows(flagged)];
  const notes: string[] = [];
  if (points.length < total) notes.push(`Marks ${formatCount(points.length)} of ${formatCount(total)} anomalies.`);
  if (total > 0 && total === countRows(valued))
    notes.push('Every row is an anomaly. Take off the filter to see them in their series.');
  return { points, notes };
}
