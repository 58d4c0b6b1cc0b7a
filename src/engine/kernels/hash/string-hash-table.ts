import { hashOf } from '../../../columnar/dictionary-text.ts';
import { rehash } from '../../../common/hash-slots.ts';

/** A hash table from texts to ids. A `Map` hashes each slice of a page with a call into the runtime, and is far slower. */
export class StringHashTable {
  /** Pairs of a hash and the id plus one. */
  #slots: Int32Array = new Int32Array(32);
  #size = 0;
  readonly #textById: readonly unknown[];

  constructor(textById: readonly unknown[]) {
    this.#textById = textById;
  }

  /** Makes room for that many more texts at once, which is cheaper than growing as they come. */
  expect(count: number): void {
    const length = 2 ** Math.ceil(Math.log2(4 * (this.#size + count) + 1));
    if (length > this.#slots.length) this.#slots = rehash(this.#slots, new Int32Array(length));
  }

  /** The text's id. A new text gets `nextId`, under which the caller must then list it. */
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
