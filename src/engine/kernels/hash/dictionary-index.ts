import { entryAt, type TextDictionary } from '../../../columnar/dictionary.ts';
import { areSameEntry, hashOf, hashOfEntry } from '../../../columnar/dictionary-text.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../../common/hot-loop.ts';

/** Inserts every entry. A slot holds a code in the bits of the mask, and the rest of its entry's hash above them. */
const fill = hotLoop((slots: Int32Array, dictionary: TextDictionary, size: number): void => {
  const mask = slots.length - 1;
  for (let code = 1; code < size; code++) {
    const hash = hashOfEntry(dictionary, code);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~mask) | code;
  }
});

/** An open-addressing hash index from text to its code in a deduplicated dictionary. A missing text gets code 0. */
export class DictionaryIndex {
  readonly #dictionary: TextDictionary;
  readonly #slots: Int32Array;

  constructor(dictionary: TextDictionary, pool: BufferPool) {
    this.#dictionary = dictionary;
    this.#slots = pool.integers(2 ** Math.ceil(Math.log2(2 * dictionary.size)));
    fill(this.#slots, dictionary, dictionary.size);
  }

  codeOf(text: string): number {
    return this.#find(hashOf(text), (code) => entryAt(this.#dictionary, code) === text);
  }

  /** Looks up a non-null entry of another dictionary, without creating its string. */
  codeOfEntry(other: TextDictionary, otherCode: number): number {
    return this.#find(hashOfEntry(other, otherCode), (code) => areSameEntry(this.#dictionary, code, other, otherCode));
  }

  #find(hash: number, isSought: (code: number) => boolean): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hash) & ~mask) === 0 && isSought(slots[slot] & mask)) return slots[slot] & mask;
    }
    return 0;
  }
}
