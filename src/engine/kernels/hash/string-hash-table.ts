import { hashOf } from '../../../columnar/dictionary-text.ts';
import { rehash } from '../../../common/hash-slots.ts';

/**
 * An open-addressing hash table from texts to ids.
 * A `Map` hashes each sliced string with a call into the runtime, which is far slower.
 */
export class StringHashTable {
  /** Each slot is two integers: a hash, and the id plus one. */
  #slots: Int32Array = new Int32Array(32);
  #size = 0;
  readonly #textById: readonly unknown[];

  constructor(textById: readonly unknown[]) {
    this.#textById = textById;
  }

  /** Reserves capacity for `count` more texts, which is cheaper than growing as they come. */
  expect(count: number): void {
    const length = 2 ** Math.ceil(Math.log2(4 * (this.#size + count) + 1));
    if (length > this.#slots.length) this.#slots = rehash(this.#slots, new Int32Array(length));
  }

  /** Returns the text's id. A new text gets `nextId`, at which the caller must then store it in `textById`. */
  idOf(text: string, nextId: number): number {
    const slots = this.#slots;
    const textById = this.#textById;
    const hash = hashOf(text);
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && textById[slots[slot + 1] - 1] === text) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = nextId + 1;
    if (++this.#size * 4 > slots.length) this.#slots = rehash(slots);
    return nextId;
  }
}
