import { copyOutOfArena, scratchIntegers, scratchNumbers } from '../../../columnar/memory/arena.ts';
import { type BufferPool, UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { take } from '../../../columnar/selection.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import type { Vector } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import { type Partition, partition } from '../partition.ts';
import { Grouper } from './grouper.ts';

/** Matching pairs of a hash join: `probes[i]` is a row of the probe side, and `rows[i]` its row of the build side. */
export interface JoinMatches {
  readonly probes: Int32Array;
  readonly rows: Int32Array;
}

const recordFirstRows = hotLoop((groups: Int32Array, firstRows: Int32Array): void => {
  for (let row = groups.length - 1; row >= 0; row--) firstRows[groups[row]] = row + 1;
});

const areAllFirst = hotLoop((groups: Int32Array, firstRows: Int32Array): boolean => {
  for (let row = 0; row < groups.length; row++) {
    if (firstRows[groups[row]] !== row + 1 && firstRows[groups[row]] !== 0) return false;
  }
  return true;
});

const haveRows = hotLoop((groups: Int32Array, firstRows: Int32Array): Float64Array => {
  const found = scratchNumbers(groups.length);
  for (let i = 0; i < found.length; i++) found[i] = +(firstRows[groups[i]] > 0);
  return found;
});

const positionsWithRow = selectionKernel((positions, rows: Int32Array): number => {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    positions[count] = i;
    count = (count + (~rows[i] >>> 31)) | 0;
  }
  return count;
});

/** Looks up each group's first row, or -1. In a loop of their own, the cache misses overlap. */
const firstRowsOf = hotLoop((groups: Int32Array, firstRows: Int32Array): Int32Array => {
  const rows = scratchIntegers(groups.length);
  for (let i = 0; i < rows.length; i++) rows[i] = (firstRows[groups[i]] - 1) | 0;
  return rows;
});

/** The build side of a hash join. A null key matches nothing, and with no keys everything matches. */
export class JoinHashTable {
  /** Whether no two rows have the same key. */
  readonly isUnique: boolean;
  readonly #grouper: Grouper;
  readonly #groups: Int32Array;
  /**
   * For each group, its first row plus one, or 0 if it has none.
   * It also covers groups that occur only on the probe side.
   */
  #firstRows: Int32Array;
  #byGroup?: Partition;
  readonly #pool: BufferPool;

  constructor(keys: readonly Vector[], length: number, pool = UNPOOLED) {
    this.#pool = pool;
    this.#grouper = new Grouper(keys.length, 'perfect hash', pool);
    const groups = copyOutOfArena(this.#grouper.assign(keys, length));
    const firstRows = pool.integers(this.#grouper.count + 1);
    recordFirstRows(groups, firstRows);
    for (const group of this.#grouper.withNullKey()) firstRows[group] = 0;
    this.isUnique = areAllFirst(groups, firstRows);
    this.#groups = groups;
    this.#firstRows = firstRows;
  }

  /** Returns 1 for each probe row that has a match, and 0 for the others. */
  matches(keys: readonly Vector[], length: number): Float64Array {
    const groups = this.#groupsOf(keys, length);
    return haveRows(groups, this.#firstRows);
  }

  /** Returns the first match of each probe row that has one. */
  firstPairs(keys: readonly Vector[], length: number): JoinMatches {
    const groups = this.#groupsOf(keys, length);
    const rows = firstRowsOf(groups, this.#firstRows);
    const probes = positionsWithRow(rows);
    return { probes, rows: probes.length === length ? rows : take(rows, probes) };
  }

  #groupsOf(keys: readonly Vector[], length: number): Int32Array {
    const groups = this.#grouper.find(keys, length);
    this.#firstRows = this.#pool.ensureCapacity(this.#firstRows, this.#grouper.count + 1);
    return groups;
  }

  /** Yields every match in the order of the probe rows, a batch at a time. */
  *pairs(keys: readonly Vector[], length: number): Iterable<JoinMatches> {
    this.#byGroup ??= partition(this.#groups, this.#grouper.count, this.#pool);
    const { starts, rows: listed } = this.#byGroup;
    const groups = this.#groupsOf(keys, length);
    const capacity = this.isUnique ? Math.min(length, BATCH_ROWS) : BATCH_ROWS;
    let [probes, rows, count] = [new Int32Array(capacity), new Int32Array(capacity), 0];
    for (let probe = 0; probe < length; probe++) {
      const group = groups[probe];
      if (this.#firstRows[group] === 0) continue;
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
