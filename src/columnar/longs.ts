// 64-bit integers, as an order-preserving dictionary. Hashing, comparing and sorting them is then work on small codes.
import { wordsOf } from '../common/byte-words.ts';
import { hotLoop } from '../common/hot-loop.ts';
import type { Integer } from '../values/numbers.ts';
import { isRepetitive, type LongDictionary } from './dictionary.ts';
import { scratchNumbers } from './memory/arena.ts';
import type { DictionaryVector, Vector } from './vector.ts';

export type LongVector = DictionaryVector & { readonly dictionary: LongDictionary };

export const isLongVector = (vector: Vector): vector is LongVector =>
  vector.kind === 'dictionary' && vector.dictionary.kind === 'longs';

/** Moves the first of each run of equal values to the front, from index 1 on, and returns where they end. */
const keepDistinct = hotLoop((words: Int32Array): number => {
  let end = Math.min(4, words.length);
  for (let at = end; at < words.length; at += 2) {
    if (words[at] === words[end - 2] && words[at + 1] === words[end - 1]) continue;
    words[end++] = words[at];
    words[end++] = words[at + 1];
  }
  return end / 2;
});

function slotOf(low: number, high: number, mask: number): number {
  const hash = Math.imul(Math.imul(low ^ (low >>> 16), 0x21f0aaad) ^ high ^ (high >>> 15), 0x735a2d97);
  return (hash ^ (hash >>> 15)) & mask;
}

/** Finds the code of each value by a hash index, which misses the cache once where a binary search would many times. */
const codesOf = hotLoop((sought: Int32Array, words: Int32Array): Int32Array => {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(words.length)));
  const mask = slots.length - 1;
  for (let code = 1; 2 * code < words.length; code++) {
    let slot = slotOf(words[2 * code], words[2 * code + 1], mask);
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = code;
  }
  const codes = new Int32Array(sought.length / 2);
  for (let i = 0; i < codes.length; i++) {
    const low = sought[2 * i];
    const high = sought[2 * i + 1];
    let slot = slotOf(low, high, mask);
    while (words[2 * slots[slot]] !== low || words[2 * slots[slot] + 1] !== high || slots[slot] === 0)
      slot = (slot + 1) & mask;
    codes[i] = slots[slot];
  }
  return codes;
});

/** Dictionary-encodes values, none of which is null. */
export function encodeLongs(values: BigInt64Array): Pick<LongVector, 'codes' | 'dictionary'> {
  const sorted = new BigInt64Array(values.length + 1);
  sorted.set(values, 1);
  sorted.subarray(1).sort();
  const size = keepDistinct(wordsOf(sorted));
  const longs = size < sorted.length ? sorted.slice(0, size) : sorted;
  const words = wordsOf(longs);
  return {
    codes: codesOf(wordsOf(values), words),
    dictionary: { kind: 'longs', size, isRepetitive: isRepetitive(size, values.length), longs, words },
  };
}

/** Gives a number that compares with the codes as an integer does with their values: its code, or one between two. */
export function rankOfLong({ longs, size }: LongDictionary, value: Integer): number {
  let [low, high] = [1, size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (longs[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low < size && longs[low] <= value ? low : low - 0.5;
}

/** Gives codes as numbers, with NaN for null. Those of long ids compare as their values do. */
export const codesAsRanks = hotLoop((codes: Int32Array): Float64Array => {
  const ranks = scratchNumbers(codes.length);
  for (let i = 0; i < ranks.length; i++) {
    if (codes[i] === 0) ranks[i] = Number.NaN;
    else ranks[i] = codes[i];
  }
  return ranks;
});

/** Writes the code that each entry of `from` has in `to`, by a merge. An entry that `to` lacks is left as it is. */
export const matchLongs = hotLoop(
  (codes: Int32Array, { words: from }: LongDictionary, { words: to }: LongDictionary): void => {
    for (let a = 2, b = 2; a < from.length && b < to.length; ) {
      const order = from[a + 1] - to[b + 1] || (from[a] >>> 0) - (to[b] >>> 0);
      if (order === 0) codes[a >> 1] = b >> 1;
      a += +(order <= 0) << 1;
      b += +(order >= 0) << 1;
    }
  },
);

/** The greatest divisor for which `remaindersOfLongs` is exact. */
export const MAX_LONG_DIVISOR = 2 ** 26;

/** Writes each value's remainder by a positive divisor, with the sign of the value. */
export const remaindersOfLongs = hotLoop(
  (out: Float64Array, { codes, dictionary: { words } }: LongVector, divisor: number): void => {
    const perHighUnit = 2 ** 32 % divisor;
    for (let i = 0; i < out.length; i++) {
      const high = words[2 * codes[i] + 1];
      const congruent = (high % divisor) * perHighUnit + (words[2 * codes[i]] >>> 0);
      const remainder = congruent - Math.floor(congruent / divisor) * divisor;
      if (codes[i] === 0) out[i] = Number.NaN;
      else out[i] = high < 0 && remainder > 0 ? remainder - divisor : remainder;
    }
  },
);
