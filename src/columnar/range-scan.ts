// Finds the rows of a column that lie in a range, on its values as they are stored.

import { type Column, gatherCodes, type RowRange } from './column.ts';
import { scratchIntegers } from './memory/arena.ts';
import { selectionKernel } from './selection-kernel.ts';
import { selectRangeByZoneMap } from './zone-map.ts';

/** Whether the column surely has no nulls. */
export const hasNoNulls = (column: Column): boolean => 'hasNulls' in column && !column.hasNulls;

const INT32 = { least: -(2 ** 31), most: 2 ** 31 - 1 };

/** A value below `least` wraps round to a large distance, so one comparison tests both ends. */
const integersBetween = selectionKernel((positions, values: Int32Array, least: number, most: number): number => {
  const [from, width] = [least | 0, (most - least) >>> 0];
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    positions[count] = i;
    count = (count + +((values[i] - from) >>> 0 <= width)) | 0;
  }
  return count;
});

/** The positions among `rows` whose value is from `least` to `most`, or nothing if that needs a vector. */
export function selectStoredRange(column: Column, rows: RowRange, least: number, most: number): Int32Array | undefined {
  if (column.kind === 'zonedNumbers') return selectRangeByZoneMap(rows, column, least, most);
  const isCoded = column.kind === 'packedCodes' && column.dictionary.kind === 'integers';
  if (!isCoded && (column.kind !== 'packedNumbers' || column.hasNulls)) return undefined;
  const from = isCoded ? Math.max(Math.ceil(least), 0) + 1 : Math.max(Math.ceil(least), INT32.least);
  const to = Math.min(Math.floor(most) + +isCoded, INT32.most);
  if (from > to) return scratchIntegers(0);
  return integersBetween(gatherCodes(column.kind === 'packedCodes' ? column.codes : column.values, rows), from, to);
}
