import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { nextUnknown } from '../remap-codes.ts';
import { PairHashTable } from './pair-hash-table.ts';

/** The size limit of the direct-addressed grid of all possible pairs. Beyond it, a hash table is used. */
const MAX_GRID_CELLS = 1 << 21;

/** Returns the number of bits needed for ids below `count`. */
export const bitsFor = (count: number): number => 32 - Math.clz32(Math.max(count, 1) - 1);

/** Writes the number of each pair in the grid, and -1 for a new pair. Returns a negative number if it wrote a -1. */
const lookUp = hotLoop(
  (grid: Int32Array, left: Int32Array, right: Int32Array, rightBits: number, numbers: Int32Array): number => {
    let all = 0;
    for (let i = 0; i < numbers.length; i++) {
      const number = (grid[(left[i] << rightBits) | right[i]] - 1) | 0;
      numbers[i] = number;
      all |= number;
    }
    return all;
  },
);

/** Numbers the distinct pairs of two ids, from 0 in the order in which they first appear. */
export class PairEncoder {
  count = 0;
  /** The left and right id of each pair, indexed by the pair's number. */
  lefts: Int32Array = new Int32Array(0);
  rights: Int32Array = new Int32Array(0);
  /** A direct-addressed table that holds each pair's number plus one at `left << rightBits | right`. */
  #grid: Int32Array = new Int32Array(0);
  #rightBits = 0;
  #table?: PairHashTable;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  /** Returns the number of each row's pair. The ids must be below `leftCount` and `rightCount`. */
  assign(left: Int32Array, leftCount: number, right: Int32Array, rightCount: number): Int32Array {
    if (!this.#table) this.#fit(bitsFor(leftCount), bitsFor(rightCount));
    const grid = this.#grid;
    const rightBits = this.#rightBits;
    const table = this.#table;
    const numbers = scratchIntegers(left.length);
    if (!table) {
      if (lookUp(grid, left, right, rightBits, numbers) >= 0) return numbers;
      for (let i = nextUnknown(numbers, 0); i < numbers.length; i = nextUnknown(numbers, i + 1)) {
        const cell = (left[i] << rightBits) | right[i];
        if (grid[cell] === 0) grid[cell] = this.#add(left[i], right[i]) + 1;
        numbers[i] = grid[cell] - 1;
      }
      return numbers;
    }
    for (let i = 0; i < numbers.length; i++) {
      numbers[i] = table.idOf(left[i], right[i], this.count);
      if (numbers[i] === this.count) this.#add(left[i], right[i]);
    }
    return numbers;
  }

  #add(left: number, right: number): number {
    this.lefts = this.#pool.ensureCapacity(this.lefts, this.count + 1);
    this.rights = this.#pool.ensureCapacity(this.rights, this.count + 1);
    this.lefts[this.count] = left;
    this.rights[this.count] = right;
    return this.count++;
  }

  #fit(leftBits: number, rightBits: number): void {
    const cells = 2 ** (leftBits + rightBits);
    if (cells === this.#grid.length) return;
    const { lefts, rights, count } = this;
    this.#rightBits = rightBits;
    this.#grid = this.#pool.integers(cells > MAX_GRID_CELLS ? 0 : cells);
    if (cells > MAX_GRID_CELLS) this.#table = new PairHashTable(this.#pool);
    for (let pair = 0; pair < count; pair++) {
      if (this.#table) this.#table.idOf(lefts[pair], rights[pair], pair);
      else this.#grid[(lefts[pair] << rightBits) | rights[pair]] = pair + 1;
    }
  }
}
