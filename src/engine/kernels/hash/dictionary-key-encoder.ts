import type { TextDictionary } from '../../../columnar/dictionary.ts';
import { areSameEntry, hashOfEntry } from '../../../columnar/dictionary-text.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { rehash } from '../../../common/hash-slots.ts';
import { hotLoop } from '../../../common/hot-loop.ts';

const hashesOf = hotLoop((dictionary: TextDictionary, codes: Int32Array): Int32Array => {
  const hashes = scratchIntegers(codes.length);
  for (let i = 0; i < codes.length; i++) hashes[i] = codes[i] === 0 ? 0 : hashOfEntry(dictionary, codes[i]);
  return hashes;
});

/** Numbers the distinct texts of a dictionary whose entries may be equal, and makes no strings. Null is 0. */
export class DictionaryKeyEncoder {
  readonly dictionary: TextDictionary;
  count = 1;
  /** By id, the first code with that text. */
  codes: Int32Array = new Int32Array(1);
  /** Pairs of a hash and an id. */
  #slots: Int32Array = new Int32Array(32);
  readonly #pool: BufferPool;

  constructor(dictionary: TextDictionary, pool: BufferPool) {
    this.dictionary = dictionary;
    this.#pool = pool;
  }

  encode(given: Int32Array): Int32Array {
    const { dictionary } = this;
    const pool = this.#pool;
    const most = this.count + given.length;
    this.codes = pool.ensureCapacity(this.codes, most);
    if (most * 4 > this.#slots.length)
      this.#slots = rehash(this.#slots, pool.integers(2 ** Math.ceil(Math.log2(most * 4))));
    const { codes } = this;
    const slots = this.#slots;
    // With the hashes at hand, the processor waits for the slots of several rows at once.
    const ids = hashesOf(dictionary, given);
    const mask = slots.length - 2;
    for (let i = 0; i < ids.length; i++) {
      if (given[i] === 0) continue;
      const hash = ids[i];
      let slot = (hash << 1) & mask;
      while (
        slots[slot + 1] !== 0 &&
        !(slots[slot] === hash && areSameEntry(dictionary, codes[slots[slot + 1]], dictionary, given[i]))
      )
        slot = (slot + 2) & mask;
      if (slots[slot + 1] === 0) {
        slots[slot] = hash;
        slots[slot + 1] = this.count;
        codes[this.count++] = given[i];
      }
      ids[i] = slots[slot + 1];
    }
    return ids;
  }
}
