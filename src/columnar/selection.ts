// Selection vectors: the numbers of the rows that an operation is about.
import { hotLoop } from '../common/hot-loop.ts';
import { scratchIntegers } from './memory/arena.ts';

/** A range of consecutive rows, which needs no selection vector. */
export interface RowRange {
  readonly start: number;
  readonly length: number;
}

/** The rows to read, in order, as a selection vector or a range. A row of -1 reads as null. */
export type RowSelection = Int32Array | RowRange;

/** Fills the array with `start` and the numbers after it. */
export const fillSequence = hotLoop((list: Int32Array, start: number): Int32Array => {
  for (let i = 0; i < list.length; i++) list[i] = (start + i) | 0;
  return list;
});

export const toSelectionVector = (rows: RowSelection): Int32Array =>
  rows instanceof Int32Array ? rows : fillSequence(scratchIntegers(rows.length), rows.start);

/** Picks the items of `rows` at the given positions, which composes two selection vectors. */
export const take = hotLoop((rows: Int32Array, positions: Int32Array): Int32Array => {
  const picked = scratchIntegers(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = rows[positions[i]];
  return picked;
});

export const addOffset = hotLoop((integers: Int32Array, addend: number): Int32Array => {
  const sums = scratchIntegers(integers.length);
  for (let i = 0; i < sums.length; i++) sums[i] = (integers[i] + addend) | 0;
  return sums;
});

/** Finds the index of the last item that is at most `row` by binary search, or -1. */
export function floorIndex(ascending: Int32Array, row: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= row) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The most entries that a merge steps over before it searches instead. */
const MAX_MERGE_STEPS = 8;

const mergeRows = hotLoop((ascending: Int32Array, rows: Int32Array, found: Int32Array): void => {
  let at = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const limit = Math.min(at + MAX_MERGE_STEPS, ascending.length - 1);
    if (
      ascending[at] > row ? at > 0 && ascending[at - 1] >= row : ascending[limit] < row && limit < ascending.length - 1
    )
      at = Math.max(0, floorIndex(ascending, row));
    while (at < ascending.length - 1 && ascending[at] < row) at++;
    found[i] = ascending[at] === row ? at : -1;
  }
});

/** Finds where each row stands in an ascending list, or -1. Rows mostly ascend too, so the two are merged. */
export function positionsIn(ascending: Int32Array, rows: RowSelection): Int32Array {
  const found = scratchIntegers(rows.length).fill(-1);
  if (ascending.length === 0) return found;
  if (rows instanceof Int32Array) mergeRows(ascending, rows, found);
  else {
    const end = floorIndex(ascending, rows.start + rows.length - 1);
    for (let at = floorIndex(ascending, rows.start - 1) + 1; at <= end; at++) found[ascending[at] - rows.start] = at;
  }
  return found;
}
