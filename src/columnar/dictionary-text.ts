// Hashes, measures and compares the entries of a text dictionary in place, within their pages. Slicing each one out
// would cost more than the work on it.
import { hashBytes } from '../common/byte-words.ts';
import { hotLoop } from '../common/hot-loop.ts';
import { entryAt, PAGE_BITS, startOf, type TextDictionary } from './dictionary.ts';

/** A longer text is kept outside the pages, so that no page can outgrow a string. */
export const MAX_PAGED_BYTES = 1 << 16;

const encoder = new TextEncoder();
/** The bytes that `encodeText` wrote last. */
export const encoded = new Uint8Array(3 * MAX_PAGED_BYTES);
const encodedView = new DataView(encoded.buffer);
/** Up to this length, a loop is faster than a call of the encoder. */
const SHORT_TEXT = 48;

/** Writes a text to `encoded` as UTF-8, as far as it fits, and returns the number of bytes. */
export function encodeText(text: string): number {
  let at = 0;
  if (text.length <= SHORT_TEXT)
    for (; at < text.length && text.charCodeAt(at) < 0x80; at++) encoded[at] = text.charCodeAt(at);
  return at === text.length ? at : encoder.encodeInto(text, encoded).written;
}

/** Hashes a text as a dictionary's `hashes` have it. */
export const hashOfText = (text: string): number => hashBytes(encodedView, 0, encodeText(text));

/** Finds one text's code, or 0. A scan of the hashes costs less than to build an index. */
export function codeOfText(dictionary: TextDictionary, text: string): number {
  const hash = hashOfText(text);
  let code = 0;
  do code = dictionary.hashes.indexOf(hash, code + 1);
  while (code > 0 && entryAt(dictionary, code) !== text);
  return Math.max(0, code);
}

/** Writes the length of each code's entry to `out`, with NaN for a null. */
export const lengthsOfEntries = hotLoop((out: Float64Array, codes: Int32Array, dictionary: TextDictionary): void => {
  for (let i = 0; i < out.length; i++) {
    const code = codes[i];
    const length = dictionary.ends[code] - startOf(dictionary, code);
    if (length > 0) out[i] = length;
    else out[i] = (entryAt(dictionary, code) as string | null)?.length ?? Number.NaN;
  }
});

/** Longer entries are sliced out after all, since V8 compares strings many characters at a time. */
const MAX_LOOPED_LENGTH = 16;

export function areSameEntry(a: TextDictionary, aCode: number, b: TextDictionary, bCode: number): boolean {
  const aStart = startOf(a, aCode);
  const bStart = startOf(b, bCode);
  const length = a.ends[aCode] - aStart;
  if (length !== b.ends[bCode] - bStart) return false;
  if (length === 0 || length > MAX_LOOPED_LENGTH) return entryAt(a, aCode) === entryAt(b, bCode);
  const aPage = a.pages[aCode >> PAGE_BITS];
  const bPage = b.pages[bCode >> PAGE_BITS];
  for (let i = 0; i < length; i++) if (aPage.charCodeAt(aStart + i) !== bPage.charCodeAt(bStart + i)) return false;
  return true;
}

/**
 * Compares an entry with a text by UTF-16 code units: negative if the entry sorts first. `code` must not be 0, the null
 * code.
 */
export function compareEntry(dictionary: TextDictionary, code: number, text: string): number {
  let source = dictionary.pages[code >> PAGE_BITS];
  let start = startOf(dictionary, code);
  let length = dictionary.ends[code] - start;
  if (length === 0) {
    source = entryAt(dictionary, code) as string;
    [start, length] = [0, source.length];
  }
  for (let i = 0; i < length && i < text.length; i++) {
    const difference = source.charCodeAt(start + i) - text.charCodeAt(i);
    if (difference !== 0) return difference;
  }
  return length - text.length;
}
