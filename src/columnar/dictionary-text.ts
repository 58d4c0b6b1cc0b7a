// Hashes, measures and compares the entries of a text dictionary in place, within their pages. Slicing each one out
// would cost more than the work on it.
import { hotLoop } from '../common/hot-loop.ts';
import { entryAt, PAGE_BITS, startOf, type TextDictionary } from './dictionary.ts';

export function hashOf(text: string, start = 0, end = text.length): number {
  let hash = end - start;
  let at = start;
  // Each step takes two code units, since each multiplication waits for the one before.
  for (; at + 1 < end; at += 2) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(at) ^ (text.charCodeAt(at + 1) << 16), 0x21f0aaad);
  }
  if (at < end) hash ^= text.charCodeAt(at);
  hash = Math.imul(hash ^ (hash >>> 16), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

/** Hashes an entry as `hashOf` would hash its text. `code` must not be 0, the null code. */
export function hashOfEntry(dictionary: TextDictionary, code: number): number {
  if (dictionary.hashes) return dictionary.hashes[code];
  const start = startOf(dictionary, code);
  const end = dictionary.ends[code];
  return start < end
    ? hashOf(dictionary.pages[code >> PAGE_BITS], start, end)
    : hashOf(entryAt(dictionary, code) as string);
}

/** Returns the dictionary with each entry's hash precomputed, for joins with another dictionary. */
export function withHashes(dictionary: TextDictionary): TextDictionary {
  const hashes = new Int32Array(dictionary.size);
  for (let code = 1; code < hashes.length; code++) hashes[code] = hashOfEntry(dictionary, code);
  return { ...dictionary, hashes };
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

export function areSameEntry(a: TextDictionary, aCode: number, b: TextDictionary, bCode: number): boolean {
  const aStart = startOf(a, aCode);
  const bStart = startOf(b, bCode);
  const length = a.ends[aCode] - aStart;
  if (length !== b.ends[bCode] - bStart) return false;
  if (length === 0) return entryAt(a, aCode) === entryAt(b, bCode);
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
