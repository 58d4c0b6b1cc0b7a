import type { ChartData } from '../../services/chart/types.ts';
import { clip } from '../cell-text.ts';
import { ANOMALY_COLOUR, seriesColours } from './colours.ts';

const MAX_LABEL_LENGTH = 40;

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  /** The index of the entry's series. It is absent for the mark of an anomaly. */
  readonly series?: number;
}

/** A chart's legend, as both the page and a saved image show it. */
export interface Legend {
  /** The column whose values the entries are. It is empty if they are measures. */
  readonly title: string;
  readonly entries: readonly LegendEntry[];
}

/** Builds a chart's legend. A single measure needs no entry, because its axis names it. */
export function legendOf({ spec, series }: ChartData): Legend {
  const named = series.length > 1 || spec.color !== null || spec.kind === 'anomalies' ? series : [];
  const colours = seriesColours({ series });
  const entries = named.map(
    (name, index): LegendEntry => ({
      label: clip(name, MAX_LABEL_LENGTH) || '""',
      colour: colours[index],
      series: index,
    }),
  );
  if (spec.kind === 'anomalies') entries.push({ label: 'anomaly', colour: ANOMALY_COLOUR });
  return { title: clip(spec.color ?? '', MAX_LABEL_LENGTH), entries };
}
