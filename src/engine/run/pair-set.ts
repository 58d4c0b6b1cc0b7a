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

  /** 1 if the pair is new, and 0 if not. */
  add(left: number, right: number): number {
    if (this.table) {
      if (this.table.idOf(left, right, this.hashed) < this.hashed) return 0;
      this.hashed++;
      return 1;
    }
    const bit = (left << this.rightBits) | right;
    const word = this.grid[bit >> 5];
    this.grid[bit >> 5] = word | (1 << bit);
    return (~word >>> bit) & 1;
  }
}
