import type { Json } from '../../common/json.ts';
import type { SchemaColumn } from '../../engine/api.ts';
import type { ChartSpec } from './options.ts';

/** All that a chart needs of a result, wherever it was computed. */
export interface ChartSource {
  readonly query: string;
  readonly schema: readonly SchemaColumn[];
  readonly total: number;
  /** Ranges are half-open. Values are those of a response. */
  cells(rowStart: number, rowEnd: number, columnStart: number, columnEnd: number): Json[][];
  /** A faster way to some columns, which gives nothing for the others. Times are in milliseconds, and null is NaN. */
  numbers?(rowStart: number, rowEnd: number, column: number): Float64Array | undefined;
}

/** A time is milliseconds since 1970 in UTC, and a category is an index into the chart's `categories`. */
export type Scale = 'number' | 'time' | 'category';

export interface ChartPoint {
  readonly x: number;
  /** Where a histogram's bin ends. */
  readonly xEnd?: number;
  readonly y: number;
  /** An index into the chart's `series`. */
  readonly series: number;
}

/** A picture of a few thousand points at most, however many rows it stands for. */
export interface ChartData {
  readonly spec: ChartSpec;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly scale: Scale;
  readonly categories: readonly string[];
  readonly series: readonly string[];
  /** By series. Those of a line are in order of x. */
  readonly points: readonly ChartPoint[];
  readonly anomalies: readonly ChartPoint[];
  /** Whether the series add up, and so can be piled on each other. */
  readonly stacked: boolean;
  /** What was left out or merged. */
  readonly notes: readonly string[];
}

/** A chart, with the columns that the user can choose from. */
export interface Chart extends ChartData {
  readonly columns: readonly ChartColumn[];
  readonly hasAnomalies: boolean;
}

export interface ChartColumn {
  readonly name: string;
  readonly scale: Scale;
}
