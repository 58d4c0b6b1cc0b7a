import { isLongVector, type LongVector } from '../../columnar/longs.ts';
import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { sliceOf, type Vector, valueAt } from '../../columnar/vector.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { type Integer, toInteger } from '../../values/numbers.ts';
import { type DataType, isInteger } from '../../values/types.ts';

import type { Accumulator } from '../operators/aggregate/accumulator.ts';

// Each group has adjacent cells: its row count, its sum and, for doubles, the sum's rounding error.
const [INTEGER_CELLS, DOUBLE_CELLS] = [2, 3];

/** A loop that adds rows to their groups. It stops before a row that it cannot add, and gives its position. */
type Adder = (
  cells: Float64Array,
  nulls: Int32Array,
  values: Float64Array,
  groups: Int32Array,
  start: number,
  end: number,
) => number;

const addIntegers: Adder = hotLoop((cells, nulls, values, groups, start, end) => {
  for (let i = start; i < end; i++) {
    const at = groups[i] << 1;
    const sum = cells[at | 1] + values[i];
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) cells[at | 1] = sum;
    else if (Number.isNaN(sum)) nulls[at >> 1]++;
    else return i;
    cells[at]++;
  }
  return end;
});

/** Adds integers when there is only one group, so that the sum can stay in a register. */
const addIntegersToOne: Adder = hotLoop((cells, nulls, values, _groups, start, end) => {
  let total = cells[1];
  let row = start;
  for (; row < end; row++) {
    const sum = total + values[row];
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) total = sum;
    else if (Number.isNaN(sum)) nulls[0]++;
    else break;
  }
  cells[0] += row - start;
  cells[1] = total;
  return row;
});

/**
 * Returns an addition's rounding error by Knuth's two-sum.
 * Unlike in Kahan summation, the next addition need not wait for it.
 */
function errorOfSum(a: number, b: number, sum: number): number {
  const added = sum - a;
  return a - (sum - added) + (b - added);
}

const addDoubles: Adder = hotLoop((cells, nulls, values, groups, start, end) => {
  for (let i = start; i < end; i++) {
    const value = values[i];
    const at = Math.imul(groups[i], 3);
    cells[at]++;
    if (Number.isNaN(value)) nulls[groups[i]]++;
    else {
      const before = cells[(at + 1) | 0];
      const sum = before + value;
      cells[(at + 1) | 0] = sum;
      cells[(at + 2) | 0] += errorOfSum(before, value, sum);
    }
  }
  return end;
});

const addDoublesToOne: Adder = hotLoop((cells, nulls, values, _groups, start, end) => {
  let total = cells[1];
  let error = cells[2];
  let missing = 0;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (Number.isNaN(value)) missing++;
    else {
      const sum = total + value;
      error += errorOfSum(total, value, sum);
      total = sum;
    }
  }
  cells[0] += end - start;
  cells[1] = total;
  cells[2] = error;
  nulls[0] += missing;
  return end;
});

/** A 64-bit integer is added as four limbs of 16 bits, whose sums stay exact in doubles. */
const LIMBS = 4;

const addLongs = hotLoop(
  (
    limbs: Float64Array,
    cells: Float64Array,
    nulls: Int32Array,
    { codes, dictionary: { words } }: LongVector,
    groups: Int32Array,
  ): void => {
    for (let i = 0; i < codes.length; i++) {
      const low = words[2 * codes[i]];
      const high = words[2 * codes[i] + 1];
      const at = groups[i] << 2;
      limbs[at] += low & 0xffff;
      limbs[at | 1] += low >>> 16;
      limbs[at | 2] += high & 0xffff;
      limbs[at | 3] += high >> 16;
      cells[groups[i] << 1]++;
      if (codes[i] === 0) nulls[groups[i]]++;
    }
  },
);

/** How a result is read from the totals. */
export interface Reading {
  readonly isMean: boolean;
  /** An integer that counts as added to each value. */
  readonly shift: number;
  /** Adjusts each result. It must not change a sum that is a safe integer, since `numbers` skips it then. */
  readonly finish?: (result: Integer) => Integer;
}

/** The accumulator of sums and means. Integers stay exact, and doubles use compensated summation, as on a cluster. */
export class Totals {
  #cells: Float64Array = new Float64Array(0);
  #nulls: Int32Array = new Int32Array(0);
  /** The part of an integer sum that does not fit in a cell. */
  readonly #carries = new Map<number, bigint>();
  readonly #pool: BufferPool;
  readonly #exact: boolean;
  readonly #adders: Readonly<Record<'toOne' | 'toMany', Adder>>;
  readonly #width: number;
  /** The part of the sums that came as 64-bit integers. */
  #limbs: Float64Array = new Float64Array(0);

  constructor(pool: BufferPool, type: DataType) {
    this.#pool = pool;
    this.#exact = isInteger(type);
    this.#adders = this.#exact
      ? { toOne: addIntegersToOne, toMany: addIntegers }
      : { toOne: addDoublesToOne, toMany: addDoubles };
    this.#width = this.#exact ? INTEGER_CELLS : DOUBLE_CELLS;
  }

  reserve(groupCount: number): void {
    this.#cells = this.#pool.ensureCapacity(this.#cells, groupCount * this.#width);
    this.#nulls = this.#pool.ensureCapacity(this.#nulls, groupCount);
  }

  add(inputs: readonly Vector[], groups: Int32Array, start: number, end: number): void {
    const cells = this.#cells;
    const nulls = this.#nulls;
    const adders = this.#adders;
    const input = inputs[0];
    if (this.#exact && isLongVector(input)) {
      this.#limbs = this.#pool.ensureCapacity(this.#limbs, LIMBS * nulls.length);
      addLongs(this.#limbs, cells, nulls, sliceOf(input, start, end) as LongVector, groups.subarray(start));
      return;
    }
    const adder = nulls.length === 1 ? adders.toOne : adders.toMany;
    for (let row = start; row < end; row++) {
      if (input.kind === 'numbers') row = adder(cells, nulls, input.values, groups, row, end);
      if (row === end) break;
      const value = valueAt(input, row) as Integer | null;
      if (value !== null && this.#exact) this.#carry(groups[row], value);
      else adder(cells, nulls, Float64Array.of(Number(value ?? Number.NaN)), groups.subarray(row), 0, 1);
    }
  }

  #value(group: number, { isMean, shift, finish }: Reading): Integer | null {
    const cells = this.#cells;
    const at = group * this.#width;
    const count = cells[at] - this.#nulls[group];
    if (count === 0) return null;
    const sum = this.#exact ? this.#integerSum(group, count, shift) : cells[at + 1] + (cells[at + 2] || 0);
    const result = isMean ? Number(sum) / count : sum;
    return finish ? finish(result) : result;
  }

  #numbers(groups: Int32Array, { isMean, shift, finish }: Reading): Float64Array | undefined {
    const cells = this.#cells;
    const nulls = this.#nulls;
    const width = this.#width;
    const exact = this.#exact;
    if (!this.#fitsCells || shift !== 0 || (finish && !exact)) return undefined;
    const results = this.#pool.numbers(groups.length);
    for (let i = 0; i < results.length; i++) {
      const at = groups[i] * width;
      const count = cells[at] - nulls[groups[i]];
      const sum = exact ? cells[at + 1] : cells[at + 1] + (cells[at + 2] || 0);
      if (count === 0) results[i] = Number.NaN;
      else results[i] = isMean ? sum / count : sum;
    }
    return results;
  }

  /** Gives an accumulator whose results are another reading of these totals. Rows that are added to it are added here. */
  readAs(reading: Reading): Accumulator {
    return {
      state: this,
      reserve: (groupCount) => this.reserve(groupCount),
      add: (inputs, groups, start, end) => this.add(inputs, groups, start, end),
      value: (group) => this.#value(group, reading),
      numbers: (groups) => this.#numbers(groups, reading),
      sizes: (groupCount) => this.sizes(groupCount),
    };
  }

  get #fitsCells(): boolean {
    return this.#carries.size === 0 && this.#limbs.length === 0;
  }

  #integerSum(group: number, count: number, shift: number): Integer {
    const cell = this.#cells[group * INTEGER_CELLS + 1];
    if (this.#fitsCells && Math.abs(cell) + Math.abs(count * shift) <= Number.MAX_SAFE_INTEGER)
      return cell + count * shift;
    const limbs = this.#limbs.subarray(LIMBS * group, LIMBS * (group + 1));
    const longs = limbs.reduceRight((sum, limb) => (sum << 16n) + BigInt(limb), 0n);
    return toInteger(longs + BigInt(cell) + BigInt(count) * BigInt(shift) + (this.#carries.get(group) ?? 0n));
  }

  sizes(groupCount: number): Int32Array {
    const [sizes, cells, width] = [this.#pool.integers(groupCount), this.#cells, this.#width];
    for (let group = 0; group < groupCount; group++) sizes[group] = cells[group * width];
    return sizes;
  }

  #carry(group: number, value: Integer): void {
    this.#carries.set(group, (this.#carries.get(group) ?? 0n) + BigInt(value));
    this.#cells[group * this.#width]++;
  }
}
