import { withRoom } from '../../common/growable.ts';
import { lasting, scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import type { Vector } from '../../table/vectors.ts';
import { Grouper } from './grouper.ts';
import { type Partition, partition } from './partition.ts';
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
  private readonly groups: Int32Array;
  /** By group, its first row plus one, or 0. It has a place for the groups that only probes have, too. */
  private firstRows: Int32Array;
  private byGroup?: Partition;

  constructor(keys: readonly Vector[], length: number) {
    this.grouper = new Grouper(keys.length, 'spaced');
    const groups = lasting(this.grouper.assign(keys, length));
    const firstRows = new Int32Array(this.grouper.count);
    for (let row = length - 1; row >= 0; row--) firstRows[groups[row]] = row + 1;
    for (const group of this.grouper.withNullKey()) firstRows[group] = 0;
    this.isUnique = groups.every((group, row) => firstRows[group] === 0 || firstRows[group] === row + 1);
    this.groups = groups;
    this.firstRows = firstRows;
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
    this.byGroup ??= partition(this.groups, this.grouper.count);
    const { starts, rows: listed } = this.byGroup;
    const groups = this.groupsOf(keys, length);
    let [probes, rows, count] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS), 0];
    for (let probe = 0; probe < length; probe++) {
      const group = groups[probe];
      if (this.firstRows[group] === 0) continue;
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        probes[count] = probe;
        rows[count] = listed[at];
        if (++count < BATCH_ROWS) continue;
        yield { probes, rows };
        [probes, rows, count] = [new Int32Array(BATCH_ROWS), new Int32Array(BATCH_ROWS), 0];
      }
    }
    if (count > 0) yield { probes: probes.subarray(0, count), rows: rows.subarray(0, count) };
  }
}
