import type { Value } from '../values/value.ts';

/** Maps codes to values. Code 0 is null. Two codes may stand for equal values. */
export type Dictionary = ListDictionary | TextDictionary | IntegerDictionary;

interface DictionaryBase {
  readonly size: number;
  /** Whether rows share entries enough to make work per entry cheaper than work per row. */
  readonly isDeduplicated: boolean;
}

export interface ListDictionary extends DictionaryBase {
  readonly kind: 'list';
  readonly entries: readonly Value[];
  /** No two entries are equal, and there will be no more. */
  readonly isFinal?: boolean;
}

/** A whole number's code is the number plus one. */
export interface IntegerDictionary extends DictionaryBase {
  readonly kind: 'integers';
}

/**
 * Loaded text. ASCII entries lie end to end in a few long strings, which take one byte a character and no header
 * for each entry. Any other entry is empty there and stands in `others`.
 */
export interface TextDictionary extends DictionaryBase {
  readonly kind: 'text';
  readonly pages: readonly string[];
  /** Where each entry ends within its page. */
  readonly ends: Int32Array;
  /** By page, and by place on it. */
  readonly others: readonly (ReadonlyMap<number, string> | undefined)[];
  /** A field's dictionary has the first if its entries repeat, and otherwise the second. */
  readonly hashes?: Int32Array;
  readonly trigrams?: TrigramIndex;
}

/** See trigrams.ts. The filter of page i is `bits` from `starts[i]` up to `starts[i + 1]`. */
export interface TrigramIndex {
  readonly bits: Int32Array;
  readonly starts: Int32Array;
}

export const PAGE_BITS = 10;
export const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Where an entry starts within its page. */
export const startOf = ({ ends }: TextDictionary, code: number): number =>
  (code & PAGE_MASK) === 0 ? 0 : ends[code - 1];

export function entryAt(dictionary: Dictionary, code: number): Value {
  if (code === 0) return null;
  if (dictionary.kind === 'list') return dictionary.entries[code];
  if (dictionary.kind === 'integers') return code - 1;
  const page = code >> PAGE_BITS;
  const start = startOf(dictionary, code);
  const end = dictionary.ends[code];
  return start < end
    ? dictionary.pages[page].slice(start, end)
    : (dictionary.others[page]?.get(code & PAGE_MASK) ?? '');
}
