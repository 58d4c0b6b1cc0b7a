import type { ReadPurpose } from '../../../columnar/column.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import type { Vector } from '../../../columnar/vector.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Expression } from '../../expressions/expression.ts';

/** The running state of one aggregate for many groups, which are numbered from 0. */
export interface Accumulator {
  /** Ensures capacity for `groupCount` groups. */
  reserve(groupCount: number): void;
  /** Adds the rows from `start` to `end`, each to its group. There is one vector for each of the aggregate's inputs. */
  add(inputs: readonly Vector[], groups: Int32Array, start: number, end: number): void;
  /** Returns a group's result so far. More rows may be added afterwards. */
  value(group: number): Value;
  /** Returns the results of many groups at once, if they are all plain numbers. */
  numbers?(groups: Int32Array): Float64Array | undefined;
  /** Returns each group's row count, nulls included, which spares `stats` a pass to count them. */
  sizes?(groupCount: number): Int32Array;
  /** Returns a number for each group that is 0 only if the group has no rows. It is a weaker substitute for `sizes`. */
  occupancy?(): Int32Array;
  /** The state that other aggregates may read. */
  readonly state?: object;
}

/** A bound aggregate. If its first input has several values in a row, each of them is added. */
export interface Aggregate {
  readonly type: DataType;
  /** The digits after the point of a `decimal`. */
  readonly scale?: number;
  readonly multiValued?: boolean;
  readonly inputs: readonly Expression[];
  /** Passed to `evaluate` for the inputs. `key` says that values are only told apart, which can be cheaper to read. */
  readonly purpose?: ReadPurpose;
  /** Whether the result is independent of the order of the rows. */
  readonly ignoresOrder?: boolean;
  accumulator(pool: BufferPool): Accumulator;
  /**
   * Makes an accumulator that only reads the state of an earlier aggregate over the same input, if that has what it needs.
   * So `sum(x)`, `avg(x)` and `sum(x + 1)` add each row once.
   */
  readonly readFrom?: (other: Accumulator) => Accumulator | undefined;
  /** Replaces `accumulator` in `eventstats` and `streamstats`, where a cluster treats nulls otherwise. */
  readonly windowAccumulator?: (pool: BufferPool) => Accumulator;
}
