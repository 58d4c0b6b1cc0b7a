export const CHART_KINDS = ['line', 'bar', 'histogram', 'scatter', 'anomalies'] as const;

export type ChartKind = (typeof CHART_KINDS)[number];

/** What to draw, by the names of a result's columns. */
export interface ChartSpec {
  readonly kind: ChartKind;
  /** The column on the x axis, or null for the row number. */
  readonly x: string | null;
  /** The measures. If there are none, the chart counts rows. */
  readonly y: readonly string[];
  /** The column whose values each get a series, or null for one series for each measure. */
  readonly color: string | null;
}

/** The user's choices, as tabs and links store them. What is absent or does not fit a result is chosen automatically. */
export type ChartOptions = Partial<ChartSpec>;
