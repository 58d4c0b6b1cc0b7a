import { isLongVector, type LongVector } from '../../columnar/longs.ts';
import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { sliceOf, type Vector, valueAt } from '../../columnar/vector.ts';
import { type Integer, toInteger } from '../../values/numbers.ts';
import { type DataType, isInteger } from '../../values/types.ts';
import type { Accumulator } from '../operators/aggregate/accumulator.ts';
import {
  type Adder,
  addDoubles,
  addDoublesToOne,
  addIntegers,
  addIntegersToOne,
  addLongs,
  addLongsToOne,
  DOUBLE_CELLS,
  INTEGER_CELLS,
  LIMBS,
  MAX_LIMB_ROWS,
} from './adders.ts';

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
      const add = nulls.length === 1 && end - start <= MAX_LIMB_ROWS ? addLongsToOne : addLongs;
      add(this.#limbs, cells, nulls, sliceOf(input, start, end) as LongVector, groups.subarray(start));
      return;
    }
    const adder = adders.toMany;
    const isOne = nulls.length === 1 && input.kind === 'numbers';
    for (let row = isOne ? adders.toOne(cells, nulls, input.values, groups, start, end) : start; row < end; row++) {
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
    const results = this.#pool.uncleared<Float64Array>(Float64Array, groups.length);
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
