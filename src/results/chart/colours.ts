// The colours of a chart, as the custom properties that `chart-figure.css` defines for each theme.
import type { ChartData } from '../../services/chart/types.ts';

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

/** Returns the colour of each series. Log levels get their usual colours, if that still tells all series apart. */
export function seriesColours({ series }: Pick<ChartData, 'series'>): string[] {
  const ofLevels = new Set(series.flatMap((name) => LEVEL_COLOURS.get(name.toLowerCase()) ?? []));
  return ofLevels.size === series.length ? [...ofLevels] : series.map((_, index) => `var(--chart-${index + 1})`);
}
