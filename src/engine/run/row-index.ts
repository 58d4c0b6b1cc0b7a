import { withRoom } from '../../common/growable.ts';
import { scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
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
  /** No two rows have the same key. */
  readonly isUnique: boolean;
  private readonly grouper: Grouper;
  /** The rows of group g are `rows[starts[g]]` up to `rows[starts[g + 1]]`, in their own order. */
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  /** By group, its first row plus one, or 0. It has a place for the groups that only probes have, too. */
  private firstRows: Int32Array;

  constructor(keys: readonly Vector[], length: number) {
    this.grouper = new Grouper(keys.length);
    const groups = this.grouper.assign(keys, length);
    const { count } = this.grouper;
    // Rows with a null key go to an extra group, which is then cut off.
    for (let row = 0; row < length; row++) if (this.grouper.hasNullKey(groups[row])) groups[row] = count;
    const { rows, starts } = partition(groups, count + 1);
    this.rows = rows;
    this.starts = starts.subarray(0, count + 1);
    this.firstRows = new Int32Array(count);
    this.isUnique = true;
    for (let group = 0; group < count; group++) {
      const size = starts[group + 1] - starts[group];
      if (size > 0) this.firstRows[group] = rows[starts[group]] + 1;
      if (size > 1) this.isUnique = false;
    }
  }

  /** 1 for each probe that matches any row, and 0 for the others. */
  matches(keys: readonly Vector[], length: number): Float64Array {
    const groups = this.groupsOf(keys, length);
    const [found, { firstRows }] = [scratchNumbers(length), this];
    for (let i = 0; i < length; i++) found[i] = +(firstRows[groups[i]] > 0);
    return found;
  }

  /** The first match of each probe that has one. */
  firstPairs(keys: readonly Vector[], length: number): Pairs {
    const groups = this.groupsOf(keys, length);
    const [probes, rows, { firstRows }] = [scratchIntegers(length), scratchIntegers(length), this];
    let count = 0;
    for (let probe = 0; probe < length; probe++) {
      const row = firstRows[groups[probe]] - 1;
      probes[count] = probe;
      rows[count] = row;
      count += +(row >= 0);
    }
    return { probes: probes.subarray(0, count), rows: rows.subarray(0, count) };
  }

  private groupsOf(keys: readonly Vector[], length: number): Int32Array {
    const groups = this.grouper.assign(keys, length);
    this.firstRows = withRoom(this.firstRows, this.grouper.count);
    return groups;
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
