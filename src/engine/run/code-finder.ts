import { entryAt, PAGE_BITS, PAGE_MASK, type TextDictionary } from '../../table/dictionary.ts';
import { hashOf } from './text-table.ts';

/** The code of a text in a dictionary without repeated entries. Entries are hashed where they lie in their pages. */
export function codeFinder(dictionary: TextDictionary): (text: string) => number | undefined {
  const { size, pages, ends } = dictionary;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * size)));
  const mask = slots.length - 1;
  for (let code = 1; code < size; code++) {
    const start = (code & PAGE_MASK) === 0 ? 0 : ends[code - 1];
    const hash =
      start < ends[code]
        ? hashOf(pages[code >> PAGE_BITS], start, ends[code])
        : hashOf(entryAt(dictionary, code) as string);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = code;
  }
  return (text) => {
    for (let slot = hashOf(text) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (entryAt(dictionary, slots[slot]) === text) return slots[slot];
    }
    return undefined;
  };
}
