// Stores a column in the narrowest array that holds its values.

import type { Column } from './column.ts';
import type { Dictionary } from './dictionary.ts';
import { dictionaryVector } from './vector.ts';
import { withZoneMap } from './zone-map.ts';

/** A view of a much larger array would keep all of it alive. */
function trimmed<T extends Float64Array | Int32Array>(array: T): T {
  return array.byteLength * 1.1 < array.buffer.byteLength ? (array.slice() as T) : array;
}

export function packNumbers(values: Float64Array | Int32Array): Column {
  const unpacked = (): Column =>
    withZoneMap(
      values instanceof Float64Array ? trimmed(values) : new Float64Array(values),
      values.includes(Number.NaN),
    );
  let [least, most, hasNulls] = [0, 0, false];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) hasNulls = true;
    else if ((value | 0) !== value) return unpacked();
    else if (value < least) least = value;
    else if (value > most) most = value;
  }
  if (least === -(2 ** 31)) return unpacked();
  const [Packed, nullValue] =
    least < 0 || most >= 0xffff
      ? [Int32Array, least < 0 ? -(2 ** 31) : -1]
      : most >= 0xff
        ? [Uint16Array, 0xffff]
        : [Uint8Array, 0xff];
  const packed = new Packed(values.length);
  const isSmall = least === 0 && most < 2 * values.length + 1024;
  const dictionary = isSmall ? ({ kind: 'integers', size: most + 2, isDeduplicated: true } as const) : undefined;
  if (dictionary && hasNulls) {
    // Reading nulls takes a loop in any case, and as keys these need none.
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
