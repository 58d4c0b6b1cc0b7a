import { hotLoop } from '../../common/hot-loop.ts';
import { entryAt, PAGE_BITS, startOf, type TextDictionary } from '../../table/dictionary.ts';
import type { Memory } from '../../table/memory.ts';
import { hashOf } from './text-table.ts';

function hashOfEntry(dictionary: TextDictionary, code: number): number {
  const [start, end] = [startOf(dictionary, code), dictionary.ends[code]];
  if (start < end) return hashOf(dictionary.pages[code >> PAGE_BITS], start, end);
  const text = entryAt(dictionary, code) as string;
  return hashOf(text, 0, text.length);
}

/** A slot holds a code in the bits of the mask, and the rest of its entry's hash above them. */
const fill = hotLoop((slots: Int32Array, dictionary: TextDictionary, from: number, to: number): void => {
  const mask = slots.length - 1;
  for (let code = from; code < to; code++) {
    const hash = hashOfEntry(dictionary, code);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~mask) | code;
  }
});

function sameUnits(a: string, aStart: number, b: string, bStart: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (a.charCodeAt(aStart + i) !== b.charCodeAt(bStart + i)) return false;
  return true;
}

/** Finds texts in a dictionary without repeated entries. Entries are read where they lie in their pages. */
export class CodeFinder {
  private readonly dictionary: TextDictionary;
  private readonly slots: Int32Array;

  constructor(dictionary: TextDictionary, memory: Memory) {
    this.dictionary = dictionary;
    this.slots = memory.integers(2 ** Math.ceil(Math.log2(2 * dictionary.size)));
    fill(this.slots, dictionary, 1, dictionary.size);
  }

  /** 0 for a text that is not there. */
  codeOf(text: string, start = 0, end = text.length): number {
    const { slots, dictionary } = this;
    const [hash, mask] = [hashOf(text, start, end), slots.length - 1];
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) !== 0) continue;
      const code = slots[slot] & mask;
      const own = startOf(dictionary, code);
      const length = dictionary.ends[code] - own;
      const isSame =
        length === 0
          ? entryAt(dictionary, code) === text.slice(start, end)
          : length === end - start && sameUnits(text, start, dictionary.pages[code >> PAGE_BITS], own, length);
      if (isSame) return code;
    }
    return 0;
  }

  /** As `codeOf`, for an entry of another dictionary other than null. */
  codeOfEntry(other: TextDictionary, code: number): number {
    const [start, end] = [startOf(other, code), other.ends[code]];
    return start < end
      ? this.codeOf(other.pages[code >> PAGE_BITS], start, end)
      : this.codeOf(entryAt(other, code) as string);
  }
}
