import type { Vector } from '../../table/vectors.ts';
import { Grouper } from './grouper.ts';
import { partition } from './partition.ts';
import { BATCH_ROWS } from './stream.ts';

/** Rows of a probing batch, each beside a row of the index. */
export interface Pairs {
  readonly probes: Int32Array;
  readonly rows: Int32Array;
}

/** The build side of a hash join. A null key matches nothing, and with no keys everything matches. */
export class RowIndex {
  private readonly grouper: Grouper;
  /** The rows of group g are `rows[starts[g]]` up to `rows[starts[g + 1]]`, in their own order. */
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;

  constructor(keys: readonly Vector[], length: number) {
    this.grouper = new Grouper(keys.length);
    const groups = this.grouper.assign(keys, length);
    const { count } = this.grouper;
    // Rows with a null key go to an extra group, which is then cut off.
    const kept = new Int32Array(count).map((_, group) => (this.grouper.hasNullKey(group) ? count : group));
    const { rows, starts } = partition(
      groups.map((group) => kept[group]),
      count + 1,
    );
    this.rows = rows;
    this.starts = starts.subarray(0, count + 1);
  }

  /** 1 for each probe that matches any row, and 0 for the others. */
  matches(keys: readonly Vector[], length: number): Float64Array {
    const { starts } = this;
    const groups = this.grouper.assign(keys, length);
    const found = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      if (groups[i] + 1 < starts.length && starts[groups[i]] < starts[groups[i] + 1]) found[i] = 1;
    }
    return found;
  }

  /** Every match, in the order of the probes, a batch at a time. */
  *pairs(keys: readonly Vector[], length: number): Iterable<Pairs> {
    const { starts } = this;
    const groups = this.grouper.assign(keys, length);
    let [probes, rows, count] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS), 0];
    for (let probe = 0; probe < length; probe++) {
      const group = groups[probe];
      if (group + 1 >= starts.length) continue;
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        probes[count] = probe;
        rows[count] = this.rows[at];
        if (++count < BATCH_ROWS) continue;
        yield { probes, rows };
        [probes, rows, count] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS), 0];
      }
    }
    if (count > 0) yield { probes: probes.subarray(0, count), rows: rows.subarray(0, count) };
  }
}
