// Evaluates a range predicate directly on a column's stored encoding, without decoding it to a vector.

import { type Column, gatherCodes, type SmallIntegers } from './column.ts';
import { scratchIntegers } from './memory/arena.ts';
import type { RowSelection } from './selection.ts';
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

/** The same for some rows of a column, which it reads where they are. */
const integersAtBetween = selectionKernel(
  (positions, rows: Int32Array, values: SmallIntegers, min: number, max: number): number => {
    const [from, width] = [min | 0, (max - min) >>> 0];
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] < 0) continue;
      positions[count] = i;
      count = (count + +((values[rows[i]] - from) >>> 0 <= width)) | 0;
    }
    return count;
  },
);

const doublesAtBetween = selectionKernel(
  (positions, rows: Int32Array, values: Float64Array, min: number, max: number): number => {
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i] < 0) continue;
      const value = values[rows[i]];
      positions[count] = i;
      count = (count + (+(value >= min) & +(value <= max))) | 0;
    }
    return count;
  },
);

const storedBetween = (values: SmallIntegers, rows: RowSelection, from: number, to: number): Int32Array =>
  rows instanceof Int32Array
    ? integersAtBetween(rows, values, from, to)
    : integersBetween(gatherCodes(values, rows), from, to);

/** Selects the integers within a range, whose ends may be any numbers. */
export function selectIntegers(
  values: SmallIntegers,
  min: number,
  max: number,
  rows: RowSelection = { start: 0, length: values.length },
): Int32Array {
  const [from, to] = [Math.max(Math.ceil(min), INT32.min), Math.min(Math.floor(max), INT32.max)];
  return from > to ? scratchIntegers(0) : storedBetween(values, rows, from, to);
}

/**
 * Selects the positions among `rows` whose value is from `min` to `max`. Returns undefined if the column's encoding
 * must be decoded first.
 */
export function selectStoredRange(
  column: Column,
  rows: RowSelection,
  min: number,
  max: number,
): Int32Array | undefined {
  if (column.kind === 'zonedNumbers')
    return rows instanceof Int32Array
      ? doublesAtBetween(rows, column.values, min, max)
      : selectRangeByZoneMap(rows, column, min, max);
  if (column.kind === 'packedCodes' && column.dictionary.kind === 'integers')
    return selectIntegers(column.codes, Math.max(Math.ceil(min), 0) + 1, Math.floor(max) + 1, rows);
  return column.kind === 'packedNumbers' && !column.hasNulls
    ? selectIntegers(column.values, min, max, rows)
    : undefined;
}

/** As `selectStoredRange`, for the values other than one. */
export function selectStoredOthers(column: Column, rows: RowSelection, unwanted: number): Int32Array | undefined {
  if (column.kind !== 'packedNumbers' || column.hasNulls || unwanted !== (unwanted | 0)) return undefined;
  // The range wraps round, from just above the value to just below it.
  return storedBetween(column.values, rows, unwanted + 1, unwanted - 1);
}
