// Evaluates a range predicate directly on a column's stored encoding, without decoding it to a vector.

import { type Column, gatherCodes } from './column.ts';
import { scratchIntegers } from './memory/arena.ts';
import type { RowRange } from './selection.ts';
import { selectionKernel } from './selection-kernel.ts';
import { selectRangeByZoneMap } from './zone-map.ts';

/** Whether the column surely has no nulls. */
export const hasNoNulls = (column: Column): boolean => 'hasNulls' in column && !column.hasNulls;

const INT32 = { min: -(2 ** 31), max: 2 ** 31 - 1 };

/**
 * Selects the integers from `min` to `max`. A value below `min` wraps round to a large unsigned distance, so one
 * comparison tests both ends.
 */
const integersBetween = selectionKernel((positions, values: Int32Array, min: number, max: number): number => {
  const [from, width] = [min | 0, (max - min) >>> 0];
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    positions[count] = i;
    count = (count + +((values[i] - from) >>> 0 <= width)) | 0;
  }
  return count;
});

/** Selects the integers within a range, whose ends may be any numbers. */
export function selectIntegers(values: Int32Array, min: number, max: number): Int32Array {
  const [from, to] = [Math.max(Math.ceil(min), INT32.min), Math.min(Math.floor(max), INT32.max)];
  return from > to ? scratchIntegers(0) : integersBetween(values, from, to);
}

/**
 * Selects the positions among `rows` whose value is from `min` to `max`. Returns undefined if the column's encoding
 * must be decoded first.
 */
export function selectStoredRange(column: Column, rows: RowRange, min: number, max: number): Int32Array | undefined {
  if (column.kind === 'zonedNumbers') return selectRangeByZoneMap(rows, column, min, max);
  const isCoded = column.kind === 'packedCodes' && column.dictionary.kind === 'integers';
  if (!isCoded && (column.kind !== 'packedNumbers' || column.hasNulls)) return undefined;
  const stored = gatherCodes(column.kind === 'packedCodes' ? column.codes : column.values, rows);
  return isCoded
    ? selectIntegers(stored, Math.max(Math.ceil(min), 0) + 1, Math.floor(max) + 1)
    : selectIntegers(stored, min, max);
}

/** As `selectStoredRange`, for the values other than one. */
export function selectStoredOthers(column: Column, rows: RowRange, unwanted: number): Int32Array | undefined {
  if (column.kind !== 'packedNumbers' || column.hasNulls || unwanted !== (unwanted | 0)) return undefined;
  // The range wraps round, from just above the value to just below it.
  return integersBetween(gatherCodes(column.values, rows), unwanted + 1, unwanted - 1);
}
