// Filters for a top-N sort, which drop the rows that sort after the Nth best seen so far (the threshold).
import { type Dictionary, entryAt, type TextDictionary } from '../../../columnar/dictionary.ts';
import { compareEntry } from '../../../columnar/dictionary-text.ts';
import { codesAsRanks, isLongVector, rankOfLong } from '../../../columnar/longs.ts';
import { scratchIntegers, scratchNumbers } from '../../../columnar/memory/arena.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import { lengthOf, type NumberVector, type Vector, valueAt } from '../../../columnar/vector.ts';
import { ensureCapacity } from '../../../common/growable.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { Integer } from '../../../values/numbers.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { remapCodes } from '../remap-codes.ts';
import { quickselect } from './quickselect.ts';
import { type OrderKey, orderOf, ranksOf } from './sort-indices.ts';

/** Selects the values up to `bound`. A null (NaN) is kept too, because it sorts first. */
const positionsNotAbove = selectionKernel((positions, values: Float64Array, bound: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!(values[i] > bound)) positions[count++] = i;
  return count;
});

const positionsFrom = selectionKernel((positions, values: Float64Array, bound: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= bound) positions[count++] = i;
  return count;
});

/** Selects the numbers that do not sort after `bound`. */
export const numbersUpTo = (values: Float64Array, bound: number, descending: boolean): Int32Array =>
  (descending ? positionsFrom : positionsNotAbove)(values, bound);

/** How a value compares with a bound. Null is least. */
export const Side = { less: 0, equal: 1, greater: 2 } as const;

const sideOf = (order: number): number => +(order >= 0) + +(order > 0);

const sidesOfNumbers = hotLoop((values: Float64Array, bound: number): Int32Array => {
  const sides = scratchIntegers(values.length);
  for (let i = 0; i < sides.length; i++) sides[i] = +(values[i] >= bound) + +(values[i] > bound);
  return sides;
});

const sidesOfTexts = hotLoop((codes: Int32Array, dictionary: TextDictionary, bound: string): Int32Array => {
  const sides = scratchIntegers(codes.length);
  for (let i = 0; i < sides.length; i++)
    sides[i] = codes[i] === 0 ? Side.less : sideOf(compareEntry(dictionary, codes[i], bound));
  return sides;
});

export const positionsOnSide = selectionKernel((positions, sides: Int32Array, side: number): number => {
  let count = 0;
  for (let i = 0; i < sides.length; i++) {
    positions[count] = i;
    count = (count + +(sides[i] === side)) | 0;
  }
  return count;
});

/** Up to this size, a dictionary's entries are compared once each, and not once for each row. */
const MAX_CACHED_ENTRIES = 1 << 12;

/** Builds a function that gives the `Side` of `bound` on which each value lies. */
export function sidesAgainst(bound: Value, type: DataType): (vector: Vector) => Int32Array {
  const compare = orderOf(type);
  const byCode = new Map<Dictionary, Int32Array>();
  return (vector) => {
    if (vector.kind === 'numbers' && typeof bound === 'number') return sidesOfNumbers(vector.values, bound);
    if (isLongVector(vector) && bound !== null)
      return sidesOfNumbers(codesAsRanks(vector.codes), rankOfLong(vector.dictionary, bound as Integer));
    if (
      vector.kind === 'dictionary' &&
      vector.dictionary.isRepetitive &&
      vector.dictionary.size <= MAX_CACHED_ENTRIES
    ) {
      const { codes, dictionary } = vector;
      const known = ensureCapacity(byCode.get(dictionary) ?? new Int32Array(0), dictionary.size);
      byCode.set(dictionary, known);
      return remapCodes(codes, known, (code) => sideOf(compare(entryAt(dictionary, code), bound)));
    }
    if (
      vector.kind === 'dictionary' &&
      vector.dictionary.kind === 'text' &&
      type === 'string' &&
      typeof bound === 'string'
    )
      return sidesOfTexts(vector.codes, vector.dictionary, bound);
    const sides = scratchIntegers(lengthOf(vector));
    for (let i = 0; i < sides.length; i++) sides[i] = sideOf(compare(valueAt(vector, i), bound));
    return sides;
  };
}

/**
 * Returns the positions that may be among the first `count` by one numeric key.
 * The key must have at least `count` rows.
 */
export function topNCandidates(key: OrderKey & { vector: NumberVector }, count: number): Int32Array {
  const ranks = ranksOf(key.vector.values, key);
  const copy = scratchNumbers(ranks.length);
  copy.set(ranks);
  return positionsNotAbove(ranks, quickselect(copy, count - 1));
}
