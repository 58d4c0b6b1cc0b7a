import { bitsFor } from './pair-numbers.ts';
import { PairTable } from './pair-table.ts';

/** The most bits that a grid of all possible pairs may have before a hash table takes its place. */
const GRID_BITS = 1 << 26;

/** A set of pairs of two ids. */
export class PairSet {
  /** Bit `left << rightBits | right`. */
  private grid = new Int32Array(1);
  private leftBits = 5;
  private rightBits = 0;
  private table?: PairTable;
  private hashed = 0;

  /** Makes room for ids below these counts. */
  reserve(leftCount: number, rightCount: number): void {
    const [leftBits, rightBits] = [Math.max(bitsFor(leftCount), this.leftBits), bitsFor(rightCount)];
    if (this.table || (leftBits === this.leftBits && rightBits <= this.rightBits)) return;
    const [old, oldBits] = [this.grid, this.rightBits];
    const size = 2 ** (leftBits + rightBits);
    [this.leftBits, this.rightBits] = [leftBits, rightBits];
    this.grid = new Int32Array(size > GRID_BITS ? 0 : size / 32);
    if (size > GRID_BITS) this.table = new PairTable();
    else if (rightBits === oldBits) {
      this.grid.set(old);
      return;
    }
    for (let word = 0; word < old.length; word++) {
      for (let bits = old[word]; bits !== 0; bits &= bits - 1) {
        const bit = word * 32 + 31 - Math.clz32(bits & -bits);
        this.add(bit >> oldBits, bit & ((1 << oldBits) - 1));
      }
    }
  }

  /** Adds the pairs, and counts each new one under its right id, unless its left id is `uncounted`. */
  countNew(left: Int32Array, right: Int32Array, counts: Int32Array, uncounted = -1): void {
    const { table, grid, rightBits } = this;
    if (table) {
      for (let i = 0; i < left.length; i++)
        if (left[i] !== uncounted && this.add(left[i], right[i])) counts[right[i]]++;
      return;
    }
    for (let i = 0; i < left.length; i++) {
      const bit = (left[i] << rightBits) | right[i];
      const word = grid[bit >> 5];
      grid[bit >> 5] = word | (1 << bit);
      counts[right[i]] += (~word >>> bit) & +(left[i] !== uncounted);
    }
  }

  /** Whether the pair is new. */
  add(left: number, right: number): boolean {
    if (this.table) {
      const isNew = this.table.idOf(left, right, this.hashed) === this.hashed;
      this.hashed += +isNew;
      return isNew;
    }
    const bit = (left << this.rightBits) | right;
    const word = this.grid[bit >> 5];
    this.grid[bit >> 5] = word | (1 << bit);
    return word !== this.grid[bit >> 5];
  }
}
