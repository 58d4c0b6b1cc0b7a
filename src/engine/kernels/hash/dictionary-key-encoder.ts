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

/**
 * Assigns dense ids to the distinct texts of a dictionary that may hold duplicates, without creating strings.
 * Null is 0.
 */
export class DictionaryKeyEncoder {
  readonly dictionary: TextDictionary;
  count = 1;
  /** For each id, the first dictionary code with that text. */
  codes: Int32Array = new Int32Array(1);
  /** An open-addressing hash table. Each slot is two integers: a hash and an id. */
  #slots: Int32Array = new Int32Array(32);
  readonly #pool: BufferPool;

  constructor(dictionary: TextDictionary, pool: BufferPool) {
    this.dictionary = dictionary;
    this.#pool = pool;
  }

  encode(rowCodes: Int32Array): Int32Array {
    const { dictionary } = this;
    const pool = this.#pool;
    const maxCount = this.count + rowCodes.length;
    this.codes = pool.ensureCapacity(this.codes, maxCount);
    if (maxCount * 4 > this.#slots.length)
      this.#slots = rehash(this.#slots, pool.integers(2 ** Math.ceil(Math.log2(maxCount * 4))));
    const { codes } = this;
    const slots = this.#slots;
    // Hashing in a separate pass lets the processor overlap the cache misses of several rows.
    const ids = hashesOf(dictionary, rowCodes);
    const mask = slots.length - 2;
    for (let i = 0; i < ids.length; i++) {
      if (rowCodes[i] === 0) continue;
      const hash = ids[i];
      let slot = (hash << 1) & mask;
      while (
        slots[slot + 1] !== 0 &&
        !(slots[slot] === hash && areSameEntry(dictionary, codes[slots[slot + 1]], dictionary, rowCodes[i]))
      )
        slot = (slot + 2) & mask;
      if (slots[slot + 1] === 0) {
        slots[slot] = hash;
        slots[slot + 1] = this.count;
        codes[this.count++] = rowCodes[i];
      }
      ids[i] = slots[slot + 1];
    }
    return ids;
  }
}
