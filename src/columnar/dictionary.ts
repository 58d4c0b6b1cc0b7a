// Dictionary encoding: a column holds a small integer code for each row, and a dictionary holds the values.
import type { Value } from '../values/value.ts';

/** Maps codes to values. Code 0 is null. Only in a list may two codes stand for equal values. */
export type Dictionary = ListDictionary | TextDictionary | LongDictionary | IntegerDictionary;

interface DictionaryBase {
  readonly size: number;
  /** Whether rows share entries enough to make work per entry cheaper than work per row. */
  readonly isRepetitive: boolean;
}

/** A dictionary whose entries are an array of values, indexed by code. */
export interface ListDictionary extends DictionaryBase {
  readonly kind: 'list';
  readonly entries: readonly Value[];
  /** Whether the entries are all distinct and no more will be added. */
  readonly isFinal?: boolean;
}

/** An implicit dictionary of small non-negative integers, in which a number's code is the number plus one. */
export interface IntegerDictionary extends DictionaryBase {
  readonly kind: 'integers';
}

/** The distinct values of a field with 64-bit integers, in ascending order. So codes compare as their values do. */
export interface LongDictionary extends DictionaryBase {
  readonly kind: 'longs';
  readonly longs: BigInt64Array;
  /** The same memory as pairs of a low and a high word, which a loop can read without making a `bigint`. */
  readonly words: Int32Array;
}

/**
 * The distinct texts of a loaded field. They lie end to end in a few long strings (pages), with no header for each. A
 * text that is very long, or has a lone surrogate, is empty in its page and is kept in `others`.
 */
export interface TextDictionary extends DictionaryBase {
  readonly kind: 'text';
  readonly pages: readonly string[];
  /** Where each entry ends within its page. */
  readonly ends: Int32Array;
  /** The entries that are not in their pages, by page and then by index within the page. */
  readonly others: readonly (ReadonlyMap<number, string> | undefined)[];
  readonly isAscii: boolean;
  /** The hash of each entry's UTF-8 bytes, as the load computed it. */
  readonly hashes: Int32Array;
  /** An index for substring search. A field's dictionary has one if it is large. */
  readonly trigrams?: TrigramIndex;
}

/**
 * The Bloom filters that trigram-index.ts builds. The filter of page i is `bits` from `starts[i]` up to `starts[i +
 * 1]`.
 */
export interface TrigramIndex {
  readonly bits: Int32Array;
  readonly starts: Int32Array;
}

/** A page of a text dictionary holds 2^PAGE_BITS entries, so a code's high bits are its page. */
export const PAGE_BITS = 10;
export const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Up to this size, work per entry is worth it however few rows share one. */
const SMALL_SIZE = 1 << 10;

export const isRepetitive = (size: number, rowCount: number): boolean => size <= SMALL_SIZE || 2 * size <= rowCount;

/** Where an entry starts within its page. */
export const startOf = ({ ends }: TextDictionary, code: number): number =>
  (code & PAGE_MASK) === 0 ? 0 : ends[code - 1];

/** Finds the length of the longest entry, without creating strings. */
export function longestEntry(dictionary: TextDictionary): number {
  const { size, ends, others } = dictionary;
  let longest = 0;
  for (let code = 1; code < size; code++) longest = Math.max(longest, ends[code] - startOf(dictionary, code));
  for (const page of others) for (const text of page?.values() ?? []) longest = Math.max(longest, text.length);
  return longest;
}

export function entryAt(dictionary: Dictionary, code: number): Value {
  if (code === 0) return null;
  if (dictionary.kind === 'list') return dictionary.entries[code];
  if (dictionary.kind === 'integers') return code - 1;
  if (dictionary.kind === 'longs') {
    const number = dictionary.words[2 * code + 1] * 2 ** 32 + (dictionary.words[2 * code] >>> 0);
    return Number.isSafeInteger(number) ? number : dictionary.longs[code];
  }
  const page = code >> PAGE_BITS;
  const start = startOf(dictionary, code);
  const end = dictionary.ends[code];
  return start < end
    ? dictionary.pages[page].slice(start, end)
    : (dictionary.others[page]?.get(code & PAGE_MASK) ?? '');
}
