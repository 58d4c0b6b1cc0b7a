import type { ReadPurpose } from '../../../columnar/column.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import type { Vector } from '../../../columnar/vector.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Expression } from '../../expressions/expression.ts';

/** The running state of one aggregate for many groups, which are numbered from 0. */
export interface Accumulator {
  /** Makes room for that many groups. */
  reserve(groupCount: number): void;
  /** Adds the rows from `start` to `end`, each to its group. There is one vector for each of the aggregate's inputs. */
  add(inputs: readonly Vector[], groups: Int32Array, start: number, end: number): void;
  /** The result so far. More rows may be added afterwards. */
  value(group: number): Value;
  /** The results of many groups at once, if they are all plain numbers. */
  numbers?(groups: Int32Array): Float64Array | undefined;
  /** How many rows each of the first groups has had, nulls included. It spares `stats` a pass to count them. */
  sizes?(groupCount: number): Int32Array;
  /** The next best thing: by group, a number that is 0 only if it has had no rows. */
  marks?(): Int32Array;
}

/** A bound aggregate. If its first input has several values in a row, each of them is added. */
export interface Aggregate {
  readonly type: DataType;
  /** The digits after the point of a `decimal`. */
  readonly scale?: number;
  readonly multiValued?: boolean;
  readonly inputs: readonly Expression[];
  readonly purpose?: ReadPurpose;
  /** The order of the rows makes no difference to it. */
  readonly anyOrder?: boolean;
  accumulator(pool: BufferPool): Accumulator;
}
