// A trigram index for substring search: each entry of a text dictionary has a Bloom filter of its case-folded trigrams.
// A page's filters are bit-sliced: a row holds the same bit of every entry's filter, so a search reads only a few rows.
import { hotLoop } from '../common/hot-loop.ts';
import { PAGE_BITS, PAGE_MASK, type TextDictionary, type TrigramIndex } from './dictionary.ts';

/** The number of 32-bit words in a row, which has one bit for each entry of a page. */
export const ROW_WORDS = 1 << (PAGE_BITS - 5);
/**
 * Filter bits per character of the average entry. The index then takes 22% of the text's size, and has 1 or 2% false
 * positives for a word of seven letters.
 */
const ROWS_PER_CHARACTER = 1.75;
const MAX_ROWS = 1 << 12;

/** Slides a trigram on by one character, folding its case. */
const nextTrigram = (trigram: number, unit: number): number => ((trigram << 8) | (unit & 0xff) | 0x20) & 0xffffff;

/** Gives each page its own hash function, so that no word collides on every page. */
const multiplierOf = (page: number): number => Math.imul(2 * page + 1, 0x9e3779b1);

const rowOf = (trigram: number, multiplier: number, rows: number): number =>
  Math.imul(Math.imul(trigram, multiplier) >>> 16, rows) >>> 16;

const indexEntry = hotLoop(
  (filter: Int32Array, multiplier: number, entry: number, units: Uint8Array, start: number, end: number): void => {
    if (end - start < 3) return;
    const rows = filter.length >> (PAGE_BITS - 5);
    const word = entry >> 5;
    const bit = 1 << entry;
    let trigram = nextTrigram(nextTrigram(0, units[start]), units[start + 1]);
    for (let at = start + 2; at < end; at++) {
      trigram = nextTrigram(trigram, units[at]);
      filter[(rowOf(trigram, multiplier, rows) << (PAGE_BITS - 5)) | word] |= bit;
    }
  },
);

/** The few letters whose upper or lower case is several letters, or an ASCII one. */
export const IRREGULAR_CASE = /[ßİıŉſǰΐΰև\u1e96-\u1e9e\u1f50-\u1fff\u212a\ufb00-\ufb17]/;

/** Sets every bit of an entry that cannot be indexed, so that it is always a candidate. */
function markAlways(filter: Int32Array, entry: number): void {
  for (let at = entry >> 5; at < filter.length; at += ROW_WORDS) filter[at] |= 1 << entry;
}

const copyLowBytes = hotLoop((text: string, units: Uint8Array): void => {
  for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
});

/** Returns the dictionary with a trigram index built over its entries. */
export function withTrigramIndex(dictionary: TextDictionary): TextDictionary {
  const { pages, ends, size, others, isAscii } = dictionary;
  const starts = new Int32Array(pages.length + 1);
  for (const [page, { length }] of pages.entries()) {
    const rows = Math.min(MAX_ROWS, Math.ceil((length * ROWS_PER_CHARACTER) / (PAGE_MASK + 1)));
    starts[page + 1] = starts[page] + rows * ROW_WORDS;
  }
  const bits = new Int32Array(starts[pages.length]);
  // Bytes are read several times as fast as a string's characters.
  const units = new Uint8Array(pages.reduce((max, { length }) => Math.max(max, length), 0));
  const encoder = new TextEncoder();
  for (const [page, text] of pages.entries()) {
    const [filter, multiplier] = [bits.subarray(starts[page], starts[page + 1]), multiplierOf(page)];
    if (filter.length === 0) continue;
    const first = page << PAGE_BITS;
    if (isAscii) encoder.encodeInto(text, units);
    else copyLowBytes(text, units);
    const hasIrregular = !isAscii && IRREGULAR_CASE.test(text);
    for (let code = first, start = 0; code < Math.min(size, first + PAGE_MASK + 1); start = ends[code++]) {
      indexEntry(filter, multiplier, code - first, units, start, ends[code]);
      if (hasIrregular && IRREGULAR_CASE.test(text.slice(start, ends[code]))) markAlways(filter, code - first);
    }
    for (const entry of others[page]?.keys() ?? []) markAlways(filter, entry);
  }
  return { ...dictionary, trigrams: { bits, starts } };
}

/** The most trigrams of a literal that are looked up. Further ones rule out next to nothing. */
const MAX_PROBED_TRIGRAMS = 12;
const candidates = new Int32Array(ROW_WORDS);

/** Sets the bits in `found` of the page's entries that may hold the literal, in either case. */
export const markCandidates = hotLoop(
  ({ bits, starts }: TrigramIndex, page: number, literal: string, found: Int32Array): void => {
    const start = starts[page];
    const rows = (starts[page + 1] - start) >> (PAGE_BITS - 5);
    const multiplier = multiplierOf(page);
    candidates.fill(-1);
    for (let at = 0, trigram = 0; rows > 0 && at < Math.min(literal.length, MAX_PROBED_TRIGRAMS + 2); at++) {
      trigram = nextTrigram(trigram, literal.charCodeAt(at));
      if (at < 2) continue;
      const row = start + (rowOf(trigram, multiplier, rows) << (PAGE_BITS - 5));
      for (let word = 0; word < ROW_WORDS; word++) candidates[word] &= bits[row + word];
    }
    for (let word = 0; word < ROW_WORDS; word++) found[word] |= candidates[word];
  },
);
