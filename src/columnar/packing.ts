// Stores a column in the narrowest array that holds its values.

import type { Column } from './column.ts';
import type { Dictionary } from './dictionary.ts';
import { dictionaryVector } from './vector.ts';
import { withZoneMap } from './zone-map.ts';

/** Copies an array that is a view of a much larger buffer, which it would otherwise keep alive. */
function trimmed<T extends Float64Array | Int32Array>(array: T): T {
  return array.byteLength * 1.1 < array.buffer.byteLength ? (array.slice() as T) : array;
}

/**
 * Chooses the encoding of a numeric column: narrow integers if all values are 32-bit integers, or else doubles with a
 * zone map.
 */
export function packNumbers(values: Float64Array | Int32Array): Column {
  const unpacked = (): Column =>
    withZoneMap(
      values instanceof Float64Array ? trimmed(values) : new Float64Array(values),
      values.includes(Number.NaN),
    );
  let [min, max, hasNulls] = [0, 0, false];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) hasNulls = true;
    else if ((value | 0) !== value) return unpacked();
    else if (value < min) min = value;
    else if (value > max) max = value;
  }
  if (min === -(2 ** 31)) return unpacked();
  const [Packed, nullValue] =
    min < 0 || max >= 0xffff
      ? [Int32Array, min < 0 ? -(2 ** 31) : -1]
      : max >= 0xff
        ? [Uint16Array, 0xffff]
        : [Uint8Array, 0xff];
  const packed = new Packed(values.length);
  const isSmall = min === 0 && max < 2 * values.length + 1024;
  const dictionary = isSmall ? ({ kind: 'integers', size: max + 2, isRepetitive: true } as const) : undefined;
  if (dictionary && hasNulls) {
    // Stored as codes, in which null is 0. Reading nulls as numbers takes a loop in any case, and reading codes as keys
    // takes none.
    for (let i = 0; i < values.length; i++) packed[i] = values[i] + 1;
    return { kind: 'packedCodes', codes: packed, dictionary };
  }
  if (!hasNulls) packed.set(values);
  else for (let i = 0; i < values.length; i++) packed[i] = Number.isNaN(values[i]) ? nullValue : values[i];
  return { kind: 'packedNumbers', values: packed, nullValue, hasNulls, dictionary };
}

export function packCodes(codes: Int32Array, dictionary: Dictionary): Column {
  if (dictionary.size > 0x10000) return dictionaryVector(trimmed(codes), dictionary);
  return {
    kind: 'packedCodes',
    codes: dictionary.size > 0x100 ? new Uint16Array(codes) : new Uint8Array(codes),
    dictionary,
  };
}
