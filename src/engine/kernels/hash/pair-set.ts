import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { bitsFor, TupleTable } from './tuple-table.ts';

/** The size limit of the bitmap of all possible pairs. Beyond it, a hash table is used. */
const MAX_GRID_BITS = 1 << 24;

const countNewInGrid = hotLoop(
  (grid: Int32Array, rightBits: number, left: Int32Array, right: Int32Array, counts: Int32Array): void => {
    for (let i = 0; i < left.length; i++) {
      const id = right[i];
      const bit = (left[i] << rightBits) | id;
      const word = grid[bit >> 5];
      grid[bit >> 5] = word | (1 << bit);
      counts[id] = (counts[id] + ((~word >> bit) & 1)) | 0;
    }
  },
);

/** Counts each pair that is the first of its left id, and lists the pairs that are not that first one. */
const countFirsts = hotLoop(
  (firsts: Int32Array, left: Int32Array, right: Int32Array, counts: Int32Array, rest: Int32Array): number => {
    let length = 0;
    for (let i = 0; i < left.length; i++) {
      const first = firsts[left[i]];
      if (first === 0) {
        firsts[left[i]] = right[i] + 1;
        counts[right[i]]++;
      } else if (first !== right[i] + 1) {
        rest[length++] = left[i];
        rest[length++] = right[i];
      }
    }
    return length;
  },
);

const countInserted = hotLoop((pairs: Int32Array, from: number, to: number, counts: Int32Array): void => {
  for (let pair = from; pair < to; pair++) counts[pairs[2 * pair + 1]]++;
});

/** A set of pairs of ids, for distinct counts. It is a bitmap while the ids are small, and a hash table after that. */
export class PairSet {
  /** The bitmap, in which a pair is bit `left << rightBits | right`. */
  #grid: Int32Array = new Int32Array(1);
  #leftBits = 5;
  #rightBits = 0;
  /**
   * Each left id's first right id, plus one.
   * It spares the hash table most pairs, as high-cardinality values seldom have a second.
   */
  #firsts: Int32Array = new Int32Array(0);
  #table?: TupleTable;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  /** Ensures capacity for ids below these counts. */
  reserve(leftCount: number, rightCount: number): void {
    const [leftBits, rightBits] = [Math.max(bitsFor(leftCount), this.#leftBits), bitsFor(rightCount)];
    if (!this.#table && (leftBits > this.#leftBits || rightBits > this.#rightBits)) this.#regrow(leftBits, rightBits);
    if (this.#table) this.#firsts = this.#pool.ensureCapacity(this.#firsts, leftCount);
  }

  /** Adds the pairs, and counts each new one under its right id. */
  countNew(left: Int32Array, right: Int32Array, counts: Int32Array): void {
    const table = this.#table;
    if (!table) {
      countNewInGrid(this.#grid, this.#rightBits, left, right, counts);
      return;
    }
    const [rest, known] = [scratchIntegers(2 * left.length), table.count];
    table.idsOf(rest.subarray(0, countFirsts(this.#firsts, left, right, counts, rest)));
    countInserted(table.tuples, known, table.count, counts);
  }

  /** Whether the set holds the pair. Its ids must be within the capacity given to `reserve`. */
  has(left: number, right: number): boolean {
    const table = this.#table;
    if (!table) {
      const bit = (left << this.#rightBits) | right;
      return ((this.#grid[bit >> 5] >> bit) & 1) === 1;
    }
    const first = this.#firsts[left];
    return first === right + 1 || (first !== 0 && table.idOf(Int32Array.of(left, right), false) < table.count);
  }

  #regrow(leftBits: number, rightBits: number): void {
    const [old, oldBits, oldLeftBits] = [this.#grid, this.#rightBits, this.#leftBits];
    const size = 2 ** (leftBits + rightBits);
    [this.#leftBits, this.#rightBits] = [leftBits, rightBits];
    this.#grid = this.#pool.integers(size > MAX_GRID_BITS ? 0 : size / 32);
    if (size > MAX_GRID_BITS) {
      this.#table = new TupleTable(2, this.#pool);
      this.#firsts = this.#pool.integers(2 ** oldLeftBits);
    } else if (rightBits === oldBits) {
      this.#grid.set(old);
      return;
    }
    const bits: number[] = [];
    for (let word = 0; word < old.length; word++)
      for (let rest = old[word]; rest !== 0; rest &= rest - 1) bits.push(word * 32 + 31 - Math.clz32(rest & -rest));
    const pairs = Int32Array.from(bits);
    this.countNew(
      pairs.map((bit) => bit >> oldBits),
      pairs.map((bit) => bit & ((1 << oldBits) - 1)),
      new Int32Array(2 ** oldBits),
    );
  }
}
