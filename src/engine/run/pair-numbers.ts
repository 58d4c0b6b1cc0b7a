import { withRoom } from '../../common/growable.ts';
import { scratchIntegers } from '../../table/scratch.ts';
import { PairTable } from './pair-table.ts';
import { translate } from './translate.ts';

/** The most cells that a grid of all possible pairs may have before a hash table takes its place. */
const GRID_CELLS = 1 << 21;

/** The bits that the ids below `count` need. */
export const bitsFor = (count: number): number => 32 - Math.clz32(Math.max(count, 1) - 1);

function cellsOf(left: Int32Array, right: Int32Array, rightBits: number): Int32Array {
  const cells = scratchIntegers(left.length);
  for (let i = 0; i < cells.length; i++) cells[i] = (left[i] << rightBits) | right[i];
  return cells;
}

/** Numbers the distinct pairs of two ids, from 0 in the order in which they first appear. */
export class PairNumbers {
  count = 0;
  /** The two ids of each pair. */
  lefts = new Int32Array(0);
  rights = new Int32Array(0);
  /** At `left << rightBits | right`, the pair's number plus one. */
  private grid = new Int32Array(0);
  private rightBits = 0;
  private table?: PairTable;

  /** The ids are below `leftCount` and `rightCount`. */
  assign(left: Int32Array, leftCount: number, right: Int32Array, rightCount: number): Int32Array {
    if (!this.table) this.fit(bitsFor(leftCount), bitsFor(rightCount));
    const { grid, rightBits, table } = this;
    if (!table) {
      const mask = (1 << rightBits) - 1;
      return translate(cellsOf(left, right, rightBits), grid, (cell) => this.add(cell >> rightBits, cell & mask));
    }
    const numbers = scratchIntegers(left.length);
    for (let i = 0; i < numbers.length; i++) {
      numbers[i] = table.idOf(left[i], right[i], this.count);
      if (numbers[i] === this.count) this.add(left[i], right[i]);
    }
    return numbers;
  }

  private add(left: number, right: number): number {
    this.lefts = withRoom(this.lefts, this.count + 1);
    this.rights = withRoom(this.rights, this.count + 1);
    this.lefts[this.count] = left;
    this.rights[this.count] = right;
    return this.count++;
  }

  private fit(leftBits: number, rightBits: number): void {
    const cells = 2 ** (leftBits + rightBits);
    if (cells === this.grid.length) return;
    const { lefts, rights, count } = this;
    this.rightBits = rightBits;
    this.grid = new Int32Array(cells > GRID_CELLS ? 0 : cells);
    if (cells > GRID_CELLS) this.table = new PairTable();
    for (let pair = 0; pair < count; pair++) {
      if (this.table) this.table.idOf(lefts[pair], rights[pair], pair);
      else this.grid[(lefts[pair] << rightBits) | rights[pair]] = pair + 1;
    }
  }
}
