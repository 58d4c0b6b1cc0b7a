// A dictionary's texts, read where they lie in their pages. Cutting each out would cost more than the work on it.
import { entryAt, PAGE_BITS, startOf, type TextDictionary } from '../../table/dictionary.ts';
import { hashOf } from './text-table.ts';

/** The code must not be null's. */
export function hashOfEntry(dictionary: TextDictionary, code: number): number {
  const start = startOf(dictionary, code);
  const end = dictionary.ends[code];
  return start < end
    ? hashOf(dictionary.pages[code >> PAGE_BITS], start, end)
    : hashOf(entryAt(dictionary, code) as string);
}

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
