import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { type Vector, valueAt } from '../../columnar/vector.ts';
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

/** The accumulator of sums and means. Integers stay exact, and doubles use compensated summation, as on a cluster. */
export class Totals implements Accumulator {
  #cells: Float64Array = new Float64Array(0);
  #nulls: Int32Array = new Int32Array(0);
  /** The part of an integer sum that does not fit in a cell. */
  readonly #carries = new Map<number, bigint>();
  readonly #pool: BufferPool;
  readonly #exact: boolean;
  readonly #adders: Readonly<Record<'toOne' | 'toMany', Adder>>;
  readonly #width: number;
  readonly #isMean: boolean;
  readonly #finish?: (result: Integer) => Integer;

  /** `finish` adjusts each result. It must not change a sum that is a safe integer, since `numbers` skips it then. */
  constructor(pool: BufferPool, type: DataType, result: 'sum' | 'mean', finish?: (result: Integer) => Integer) {
    this.#pool = pool;
    this.#exact = isInteger(type);
    this.#adders = this.#exact
      ? { toOne: addIntegersToOne, toMany: addIntegers }
      : { toOne: addDoublesToOne, toMany: addDoubles };
    this.#width = this.#exact ? INTEGER_CELLS : DOUBLE_CELLS;
    this.#isMean = result === 'mean';
    this.#finish = finish;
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
    const adder = nulls.length === 1 ? adders.toOne : adders.toMany;
    for (let row = start; row < end; row++) {
      if (input.kind === 'numbers') row = adder(cells, nulls, input.values, groups, row, end);
      if (row === end) break;
      const value = valueAt(input, row) as Integer | null;
      if (value !== null && this.#exact) this.#carry(groups[row], value);
      else adder(cells, nulls, Float64Array.of(Number(value ?? Number.NaN)), groups.subarray(row), 0, 1);
    }
  }

  value(group: number): Integer | null {
    const cells = this.#cells;
    const finish = this.#finish;
    const at = group * this.#width;
    const count = cells[at] - this.#nulls[group];
    if (count === 0) return null;
    const carry = this.#carries.size > 0 ? this.#carries.get(group) : undefined;
    const cellSum = this.#exact ? cells[at + 1] : cells[at + 1] + (cells[at + 2] || 0);
    const sum = carry === undefined ? cellSum : toInteger(carry + BigInt(cellSum));
    const result = this.#isMean ? Number(sum) / count : sum;
    return finish ? finish(result) : result;
  }

  numbers(groups: Int32Array): Float64Array | undefined {
    const cells = this.#cells;
    const nulls = this.#nulls;
    const width = this.#width;
    const exact = this.#exact;
    const isMean = this.#isMean;
    if (this.#carries.size > 0 || (this.#finish && !exact)) return undefined;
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
