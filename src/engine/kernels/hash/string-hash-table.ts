import { rehash } from '../../../common/hash-slots.ts';

function hashOf(text: string): number {
  const end = text.length;
  let hash = end;
  let at = 0;
  // Each step takes two code units, since each multiplication waits for the one before.
  for (; at + 1 < end; at += 2) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(at) ^ (text.charCodeAt(at + 1) << 16), 0x21f0aaad);
  }
  if (at < end) hash ^= text.charCodeAt(at);
  hash = Math.imul(hash ^ (hash >>> 16), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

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
