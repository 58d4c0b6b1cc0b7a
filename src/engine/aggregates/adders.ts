// The loops of sums and means.
import type { LongVector } from '../../columnar/longs.ts';
import { hotLoop } from '../../common/hot-loop.ts';

// Each group has adjacent cells: its row count, its sum and, for doubles, the sum's rounding error.
export const [INTEGER_CELLS, DOUBLE_CELLS] = [2, 3];

/** A loop that adds rows to their groups. It may stop before a row that it cannot add exactly, and gives its position. */
export type Adder = (
  cells: Float64Array,
  nulls: Int32Array,
  values: Float64Array,
  groups: Int32Array,
  start: number,
  end: number,
) => number;

export const addIntegers: Adder = hotLoop((cells, nulls, values, groups, start, end) => {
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
export const addIntegersToOne: Adder = hotLoop((cells, nulls, values, _groups, start, end) => {
  let total = cells[1];
  let magnitude = Math.abs(total);
  let missing = 0;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (Number.isNaN(value)) missing++;
    else {
      total += value;
      magnitude += Math.abs(value);
    }
  }
  if (magnitude > Number.MAX_SAFE_INTEGER) return start;
  cells[0] += end - start;
  cells[1] = total;
  nulls[0] += missing;
  return end;
});

/**
 * Returns an addition's rounding error by Knuth's two-sum.
 * Unlike in Kahan summation, the next addition need not wait for it.
 */
function errorOfSum(a: number, b: number, sum: number): number {
  const added = sum - a;
  return a - (sum - added) + (b - added);
}

export const addDoubles: Adder = hotLoop((cells, nulls, values, groups, start, end) => {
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

export const addDoublesToOne: Adder = hotLoop((cells, nulls, values, _groups, start, end) => {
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
export const LIMBS = 4;

export const addLongs = hotLoop(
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

/** The most rows whose limbs add up within 32 bits. */
export const MAX_LIMB_ROWS = 1 << 15;

export const addLongsToOne: typeof addLongs = hotLoop((limbs, cells, nulls, { codes, dictionary: { words } }) => {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let missing = 0;
  for (let i = 0; i < codes.length; i++) {
    const low = words[codes[i] << 1];
    const high = words[(codes[i] << 1) | 1];
    a = (a + (low & 0xffff)) | 0;
    b = (b + (low >>> 16)) | 0;
    c = (c + (high & 0xffff)) | 0;
    d = (d + (high >> 16)) | 0;
    if (codes[i] === 0) missing++;
  }
  limbs.set([limbs[0] + a, limbs[1] + b, limbs[2] + c, limbs[3] + d]);
  cells[0] += codes.length;
  nulls[0] += missing;
});
