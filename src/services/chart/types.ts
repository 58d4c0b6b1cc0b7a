import type { Json } from '../../common/json.ts';
import type { SchemaColumn } from '../../engine/api.ts';
import type { ChartSpec } from './options.ts';

/** All that a chart needs of a result, whether the engine or a cluster computed it. */
export interface ChartSource {
  readonly query: string;
  readonly schema: readonly SchemaColumn[];
  readonly total: number;
  /** Whether a row limit may have cut the result. By default, one of exactly a cluster's default limit counts as cut. */
  readonly isTruncated?: boolean;
  /** Returns a block of cells as a response has them. The ranges are half-open. */
  cells(rowStart: number, rowEnd: number, columnStart: number, columnEnd: number): Json[][];
  /** Reads a numeric column faster than `cells`, or returns undefined. Times are in milliseconds, and null is NaN. */
  numbers?(rowStart: number, rowEnd: number, column: number): Float64Array | undefined;
}

/** Called between chunks of long work. It yields to the event loop, and throws if the work is cancelled. */
export type Checkpoint = () => Promise<void>;

/** What the x values mean. A time is milliseconds since 1970 in UTC, and a category is an index into `categories`. */
export type Scale = 'number' | 'time' | 'category';

/** How the values of several rows are merged into one point. */
export type Reducer = 'sum' | 'min' | 'max' | 'mean';

/** A vertex of a line, a dot, or a bar. */
export interface ChartPoint {
  readonly x: number;
  /** The end of a histogram's bin. */
  readonly xEnd?: number;
  readonly y: number;
  /** An index into the chart's `series`. */
  readonly series: number;
  /** The number of result rows behind the point, if that is not one. It is 0 for the zero of an empty bucket. */
  readonly rowCount?: number;
  /** Whether the line breaks before this point, because a value between it and the previous one is unknown. */
  readonly followsGap?: boolean;
}

/** A chart that is ready to draw. Its size is bounded, however many rows it stands for. */
export interface ChartData {
  readonly spec: ChartSpec;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly scale: Scale;
  readonly categories: readonly string[];
  /** The name of each series. */
  readonly series: readonly string[];
  /** How each series merges rows. It is empty if the chart counts rows. */
  readonly reducers: readonly Reducer[];
  /** The points, series by series. Those of a line are in order of x. */
  readonly points: readonly ChartPoint[];
  readonly anomalies: readonly ChartPoint[];
  /** Whether each `xEnd` is where its bin really ends. Otherwise it only gives the bar a width. */
  readonly hasExactBins: boolean;
  /** Whether the series add up, so that their bars can be stacked. */
  readonly stacked: boolean;
  /** Sentences that say what was left out, merged or filled in. They go wherever the picture goes. */
  readonly notes: readonly string[];
}

/** A chart, with what its controls offer. */
export interface Chart extends ChartData {
  readonly columns: readonly ChartColumn[];
  /** Whether the result has a column that flags anomalies. */
  readonly hasAnomalies: boolean;
}

/** A column that can be drawn. */
export interface ChartColumn {
  readonly name: string;
  readonly scale: Scale;
}
