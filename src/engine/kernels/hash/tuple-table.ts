import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../../common/hot-loop.ts';

/** Returns the number of bits needed for ids below `count`. */
export const bitsFor = (count: number): number => 32 - Math.clz32(Math.max(count, 1) - 1);

function hashAt(words: Int32Array, start: number, width: number): number {
  let hash = 0;
  for (let at = start; at < start + width; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[at], 0x21f0aaad);
  hash = Math.imul(hash ^ (hash >>> 16), 0x735a2d97);
  return hash ^ (hash >>> 15);
}

const hashAll = hotLoop((hashes: Int32Array, words: Int32Array, width: number): Int32Array => {
  for (let i = 0; i < hashes.length; i++) hashes[i] = hashAt(words, Math.imul(i, width), width);
  return hashes;
});

/** Touches each hash's slot. A short loop lets the processor overlap the cache misses. */
const prefetch = hotLoop((slots: Int32Array, hashes: Int32Array): number => {
  let seen = 0;
  for (let i = 0; i < hashes.length; i++) seen |= slots[hashes[i] & (slots.length - 1)];
  return seen;
});

/** Replaces each hash in `ids` with its tuple's id. New tuples are numbered from `count`, or all get it unless `adds`. */
const probe = hotLoop(
  (
    slots: Int32Array,
    tuples: Int32Array,
    words: Int32Array,
    ids: Int32Array,
    width: number,
    count: number,
    adds: boolean,
  ): number => {
    const mask = slots.length - 1;
    let next = count;
    for (let i = 0, from = 0; i < ids.length; i++, from += width) {
      const tag = ids[i] & ~mask;
      for (let slot = ids[i] & mask; ; slot = (slot + 1) & mask) {
        const entry = slots[slot];
        if (entry === 0) {
          ids[i] = next;
          if (!adds) break;
          for (let k = 0, to = Math.imul(next, width); k < width; k++) tuples[to + k] = words[from + k];
          slots[slot] = tag | ++next;
          break;
        }
        if ((entry & ~mask) !== tag) continue;
        const id = (entry & mask) - 1;
        let k = 0;
        for (const at = Math.imul(id, width); k < width && tuples[at + k] === words[from + k]; ) k++;
        if (k < width) continue;
        ids[i] = id;
        break;
      }
    }
    return next;
  },
);

const reinsert = hotLoop((slots: Int32Array, tuples: Int32Array, width: number, count: number): void => {
  const mask = slots.length - 1;
  for (let id = 0; id < count; id++) {
    const hash = hashAt(tuples, Math.imul(id, width), width);
    let slot = hash & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hash & ~mask) | (id + 1);
  }
});

/** Beyond this many slots, a table no longer stays in the processor's cache. */
const CACHED_SLOTS = 1 << 16;
/** Up to this many slots, a table grows fourfold, which spares it most of its rehashing. */
const FAST_GROWTH_SLOTS = 1 << 21;

const oneId = new Int32Array(1);

/**
 * Numbers the distinct tuples of `width` 32-bit words, from 0 in the order in which they first appear. It is a hash table
 * with open addressing, and takes a batch of tuples at a time, laid end to end.
 */
export class TupleTable {
  count = 0;
  /** The distinct tuples, end to end in the order of their ids. */
  tuples: Int32Array = new Int32Array(0);
  readonly width: number;
  /** A slot holds an id plus one in the bits of the mask, and the rest of its tuple's hash above them. */
  #slots: Int32Array = new Int32Array(1);
  readonly #pool: BufferPool;

  constructor(width: number, pool: BufferPool) {
    this.width = width;
    this.#pool = pool;
  }

  /** Returns each tuple's id. Unless it `adds` them, all tuples that it lacks get the id `count`. */
  idsOf(words: Int32Array, adds = true): Int32Array {
    const ids = hashAll(scratchIntegers(words.length / this.width), words, this.width);
    if (adds) this.#reserve(this.count + ids.length);
    if (this.#slots.length > CACHED_SLOTS) prefetch(this.#slots, ids);
    this.count = probe(this.#slots, this.tuples, words, ids, this.width, this.count, adds);
    return ids;
  }

  /** As `idsOf`, for a single tuple. */
  idOf(tuple: Int32Array, adds = true): number {
    oneId[0] = hashAt(tuple, 0, this.width);
    this.#reserve(this.count + 1);
    this.count = probe(this.#slots, this.tuples, tuple, oneId, this.width, this.count, adds);
    return oneId[0];
  }

  #reserve(count: number): void {
    const { length } = this.#slots;
    if (2 * count <= length) return;
    const size = Math.max(2 ** bitsFor(2 * count), length < FAST_GROWTH_SLOTS ? 4 * length : 0);
    this.#slots = this.#pool.integers(size);
    this.tuples = this.#pool.copy(this.tuples.subarray(0, this.count * this.width), (size / 2) * this.width);
    reinsert(this.#slots, this.tuples, this.width, this.count);
  }
}
