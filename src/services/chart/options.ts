import { isObject } from '../../common/json.ts';

export const CHART_KINDS = ['line', 'bar', 'histogram', 'scatter', 'anomalies'] as const;

export type ChartKind = (typeof CHART_KINDS)[number];

/** What to draw, by the names of a result's columns. */
export interface ChartSpec {
  readonly kind: ChartKind;
  /** Null is the row number. */
  readonly x: string | null;
  /** With none, rows are counted. */
  readonly y: readonly string[];
  /** Each of its values is a series. */
  readonly color: string | null;
}

/** The user's choices. What they leave open, or what does not fit a result, is chosen from the result's shape. */
export type ChartOptions = Partial<ChartSpec>;

const isName = (value: unknown): value is string => typeof value === 'string';

/** The valid options in something stored or shared. */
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
