import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';

const STRIDE = 3;

function hashOf(a: number, b: number): number {
  let hash = Math.imul(a ^ (a >>> 16), 0x21f0aaad) ^ b;
  hash = Math.imul(hash ^ (hash >>> 15), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

/** An open-addressing hash table from pairs of 32-bit integers (two group ids, or the halves of a double) to ids. */
export class PairHashTable {
  /** Each slot is three integers: the pair, then its id plus one. */
  #slots: Int32Array = new Int32Array(64 * STRIDE);
  #mask = 63;
  #size = 0;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  /** Returns the pair's id, and inserts a new pair with `nextId`. */
  idOf(a: number, b: number, nextId: number): number {
    const slots = this.#slots;
    const at = this.#offsetOf(a, b);
    if (slots[at + 2] !== 0) return slots[at + 2] - 1;
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = nextId + 1;
    if (++this.#size * 2 > this.#mask) this.#grow();
    return nextId;
  }

  has(a: number, b: number): boolean {
    return this.#slots[this.#offsetOf(a, b) + 2] !== 0;
  }

  /** Returns the offset of the pair's slot, or of the empty slot where it belongs (linear probing). */
  #offsetOf(a: number, b: number): number {
    const slots = this.#slots;
    const mask = this.#mask;
    for (let slot = hashOf(a, b) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * STRIDE;
      if (slots[at + 2] === 0 || (slots[at] === a && slots[at + 1] === b)) return at;
    }
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = this.#pool.integers(old.length * 2);
    this.#mask = this.#mask * 2 + 1;
    this.#size = 0;
    for (let at = 0; at < old.length; at += STRIDE) {
      if (old[at + 2] !== 0) this.idOf(old[at], old[at + 1], old[at + 2] - 1);
    }
  }
}
