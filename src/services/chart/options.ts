import { isObject } from '../../common/json.ts';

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

const isName = (value: unknown): value is string => typeof value === 'string';

/** Reads chart options from stored or shared data, and drops any that are invalid. */
export function readChartOptions(given: unknown): ChartOptions {
  if (!isObject(given)) return {};
  const { x, y, color } = given;
  const kind = CHART_KINDS.find((known) => known === given.kind);
  return {
    ...(kind && { kind }),
    ...((x === null || isName(x)) && { x }),
    ...(Array.isArray(y) && y.every(isName) && { y }),
    ...((color === null || isName(color)) && { color }),
  };
}
