import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { bitsFor } from './pair-encoder.ts';
import { PairHashTable } from './pair-hash-table.ts';

/** The size limit of the bitmap of all possible pairs. Beyond it, a hash table is used. */
const MAX_GRID_BITS = 1 << 26;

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
  #table?: PairHashTable;
  #hashed = 0;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  /** Ensures capacity for ids below these counts. */
  reserve(leftCount: number, rightCount: number): void {
    const [leftBits, rightBits] = [Math.max(bitsFor(leftCount), this.#leftBits), bitsFor(rightCount)];
    if (this.#table || (leftBits === this.#leftBits && rightBits <= this.#rightBits)) return;
    const [old, oldBits] = [this.#grid, this.#rightBits];
    const size = 2 ** (leftBits + rightBits);
    [this.#leftBits, this.#rightBits] = [leftBits, rightBits];
    this.#grid = this.#pool.integers(size > MAX_GRID_BITS ? 0 : size / 32);
    if (size > MAX_GRID_BITS) this.#table = new PairHashTable(this.#pool);
    else if (rightBits === oldBits) {
      this.#grid.set(old);
      return;
    }
    for (let word = 0; word < old.length; word++) {
      for (let bits = old[word]; bits !== 0; bits &= bits - 1) {
        const bit = word * 32 + 31 - Math.clz32(bits & -bits);
        this.#add(bit >> oldBits, bit & ((1 << oldBits) - 1));
      }
    }
  }

  /** Adds the pairs, and counts each new one under its right id. */
  countNew(left: Int32Array, right: Int32Array, counts: Int32Array): void {
    if (!this.#table) countNewInGrid(this.#grid, this.#rightBits, left, right, counts);
    else for (let i = 0; i < left.length; i++) if (this.#add(left[i], right[i])) counts[right[i]]++;
  }

  /** Whether the set holds the pair. Its ids must be within the capacity given to `reserve`. */
  has(left: number, right: number): boolean {
    if (this.#table) return this.#firsts[left] === right + 1 || this.#table.has(left, right);
    const bit = (left << this.#rightBits) | right;
    return ((this.#grid[bit >> 5] >> bit) & 1) === 1;
  }

  /** Adds a pair, and returns whether it was new. */
  #add(left: number, right: number): boolean {
    if (this.#table) {
      if (left >= this.#firsts.length) this.#firsts = this.#pool.ensureCapacity(this.#firsts, left + 1);
      const first = this.#firsts[left];
      if (first === 0) this.#firsts[left] = right + 1;
      if (first === 0 || first === right + 1) return first === 0;
      const isNew = this.#table.idOf(left, right, this.#hashed) === this.#hashed;
      this.#hashed += +isNew;
      return isNew;
    }
    const bit = (left << this.#rightBits) | right;
    const word = this.#grid[bit >> 5];
    this.#grid[bit >> 5] = word | (1 << bit);
    return word !== this.#grid[bit >> 5];
  }
}
