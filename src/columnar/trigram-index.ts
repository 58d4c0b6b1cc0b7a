// For each page of varied text, a Bloom filter of each entry's runs of three characters, whatever their case.
// It is stored bit by bit: a row of the filter has one bit for each entry, so a search reads only a few rows.
import { hotLoop } from '../common/hot-loop.ts';
import { PAGE_BITS, PAGE_MASK, type TextDictionary, type TrigramIndex } from './dictionary.ts';

/** The integers that hold one bit for each entry of a page. */
export const ROW_WORDS = 1 << (PAGE_BITS - 5);
/** A filter this wide takes 22% of the text's size, and lets through 1 or 2% for a word of seven letters. */
const ROWS_PER_CHARACTER = 1.75;
const MAX_ROWS = 1 << 12;

const shifted = (trigram: number, unit: number): number => ((trigram << 8) | (unit & 0xff) | 0x20) & 0xffffff;

/** Each page has a hash of its own, so that no word is unlucky everywhere. */
const multiplierOf = (page: number): number => Math.imul(2 * page + 1, 0x9e3779b1);

const rowOf = (trigram: number, multiplier: number, rows: number): number =>
  Math.imul(Math.imul(trigram, multiplier) >>> 16, rows) >>> 16;

const mark = hotLoop(
  (filter: Int32Array, multiplier: number, entry: number, units: Uint8Array, start: number, end: number): void => {
    if (end - start < 3) return;
    const rows = filter.length >> (PAGE_BITS - 5);
    const word = entry >> 5;
    const bit = 1 << entry;
    let trigram = shifted(shifted(0, units[start]), units[start + 1]);
    for (let at = start + 2; at < end; at++) {
      trigram = shifted(trigram, units[at]);
      filter[(rowOf(trigram, multiplier, rows) << (PAGE_BITS - 5)) | word] |= bit;
    }
  },
);

/** Whether it has one of the few other letters whose upper or lower case starts with an ASCII one. */
export const foldsToAscii = (text: string): boolean => /[ßİıŉſǰ\u1e96-\u1e9e\u212a\ufb00-\ufb06]/.test(text);

function markOther(filter: Int32Array, multiplier: number, entry: number, text: string, units: Uint8Array): void {
  if (text.length > units.length || foldsToAscii(text)) {
    for (let at = entry >> 5; at < filter.length; at += ROW_WORDS) filter[at] |= 1 << entry;
    return;
  }
  for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i);
  mark(filter, multiplier, entry, units, 0, text.length);
}

/** The dictionary with its filters. */
export function withTrigramIndex(dictionary: TextDictionary): TextDictionary {
  const { pages, ends, size, others } = dictionary;
  const starts = new Int32Array(pages.length + 1);
  for (const [page, { length }] of pages.entries()) {
    const rows = Math.min(MAX_ROWS, Math.ceil((length * ROWS_PER_CHARACTER) / (PAGE_MASK + 1)));
    starts[page + 1] = starts[page] + rows * ROW_WORDS;
  }
  const bits = new Int32Array(starts[pages.length]);
  // Bytes are read several times as fast as a string's characters.
  const units = new Uint8Array(pages.reduce((most, { length }) => Math.max(most, length), MAX_ROWS));
  const encoder = new TextEncoder();
  for (const [page, text] of pages.entries()) {
    const [filter, multiplier] = [bits.subarray(starts[page], starts[page + 1]), multiplierOf(page)];
    if (filter.length === 0) continue;
    const first = page << PAGE_BITS;
    encoder.encodeInto(text, units);
    for (let code = first, start = 0; code < Math.min(size, first + PAGE_MASK + 1); start = ends[code++]) {
      mark(filter, multiplier, code - first, units, start, ends[code]);
    }
    for (const [entry, other] of others[page] ?? []) markOther(filter, multiplier, entry, other, units);
  }
  return { ...dictionary, trigrams: { bits, starts } };
}

/** More of a literal's trigrams rule out next to nothing more. */
const MAX_TRIED = 12;
const passing = new Int32Array(ROW_WORDS);

/** Sets the bits in `found` of the page's entries that may hold the literal, in either case. */
export const markCandidates = hotLoop(
  ({ bits, starts }: TrigramIndex, page: number, literal: string, found: Int32Array): void => {
    const start = starts[page];
    const rows = (starts[page + 1] - start) >> (PAGE_BITS - 5);
    const multiplier = multiplierOf(page);
    passing.fill(-1);
    for (let at = 0, trigram = 0; rows > 0 && at < Math.min(literal.length, MAX_TRIED + 2); at++) {
      trigram = shifted(trigram, literal.charCodeAt(at));
      if (at < 2) continue;
      const row = start + (rowOf(trigram, multiplier, rows) << (PAGE_BITS - 5));
      for (let word = 0; word < ROW_WORDS; word++) passing[word] &= bits[row + word];
    }
    for (let word = 0; word < ROW_WORDS; word++) found[word] |= passing[word];
  },
);
