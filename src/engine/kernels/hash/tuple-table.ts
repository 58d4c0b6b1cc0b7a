import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import { rehash } from '../../../common/hash-slots.ts';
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
  for (let i = 0; i < hashes.length; i++) seen |= slots[(hashes[i] << 1) & (slots.length - 2)];
  return seen;
});

function isSameTuple(a: Int32Array, aStart: number, b: Int32Array, bStart: number, width: number): boolean {
  let difference = 0;
  for (let k = 0; k < width; k++) difference |= a[aStart + k] ^ b[bStart + k];
  return difference === 0;
}

function copyTuple(from: Int32Array, start: number, to: Int32Array, offset: number, width: number): void {
  for (let k = 0; k < width; k++) to[offset + k] = from[start + k];
}

/** The tuples so far. The loops below number new ones from `count` and return the new count, or leave them at -1. */
interface Stored {
  readonly tuples: Int32Array;
  readonly width: number;
  readonly count: number;
}

/** Replaces each hash in `ids` with its tuple's id. */
const probe = hotLoop(
  ({ tuples, width, count }: Stored, slots: Int32Array, words: Int32Array, ids: Int32Array, adds: boolean): number => {
    const mask = slots.length - 2;
    let next = count;
    for (let i = 0, from = 0; i < ids.length; i++, from += width) {
      const hash = ids[i];
      let slot = (hash << 1) & mask;
      while (
        slots[slot + 1] !== 0 &&
        !(slots[slot] === hash && isSameTuple(words, from, tuples, Math.imul(slots[slot + 1] - 1, width), width))
      )
        slot = (slot + 2) & mask;
      if (slots[slot + 1] === 0 && adds) {
        copyTuple(words, from, tuples, Math.imul(next, width), width);
        slots[slot] = hash;
        slots[slot + 1] = ++next;
      }
      ids[i] = slots[slot + 1] - 1;
    }
    return next;
  },
);

const NOT_FIRST = -2;

/** Finds the tuples that are the first with their word at `offset`. Any other gets `NOT_FIRST`. */
const probeFirsts = hotLoop(
  (
    { tuples, width, count }: Stored,
    firsts: Int32Array,
    offset: number,
    words: Int32Array,
    ids: Int32Array,
    adds: boolean,
  ): number => {
    for (let i = 0; i < ids.length; i++) ids[i] = firsts[words[Math.imul(i, width) + offset]];
    let next = count;
    for (let i = 0, from = 0; i < ids.length; i++, from += width) {
      const id = (ids[i] || firsts[words[from + offset]]) - 1;
      if (id >= 0) ids[i] = isSameTuple(words, from, tuples, Math.imul(id, width), width) ? id : NOT_FIRST;
      else if (adds) {
        copyTuple(words, from, tuples, Math.imul(next, width), width);
        ids[i] = next;
        firsts[words[from + offset]] = ++next;
      } else ids[i] = -1;
    }
    return next;
  },
);

/** Moves the tuples that are `NOT_FIRST` to the front, and selects their positions. */
const keepNotFirst = selectionKernel((positions, ids: Int32Array, words: Int32Array, width: number): number => {
  let count = 0;
  for (let i = 0; i < ids.length; i++) {
    if (ids[i] !== NOT_FIRST) continue;
    copyTuple(words, Math.imul(i, width), words, Math.imul(count, width), width);
    positions[count++] = i;
  }
  return count;
});

const scatter = hotLoop((ids: Int32Array, positions: Int32Array, found: Int32Array): void => {
  for (let i = 0; i < positions.length; i++) ids[positions[i]] = found[i];
});

const replaceMissing = hotLoop((ids: Int32Array, id: number): void => {
  for (let i = 0; i < ids.length; i++) if (ids[i] < 0) ids[i] = id;
});

/** Beyond this length, the slots no longer stay in the processor's cache. */
const CACHED_LENGTH = 1 << 16;

const oneId = new Int32Array(1);

/** A word of the tuples that is a dictionary code below `count`, and has many values. */
interface CodeWord {
  readonly offset: number;
  readonly count: number;
}

/**
 * Numbers the distinct tuples of `width` 32-bit words, from 0 in the order in which they first appear. It is a hash table
 * with open addressing, and takes a batch of tuples at a time, laid end to end.
 */
export class TupleTable {
  count = 0;
  /** The distinct tuples, end to end in the order of their ids. */
  tuples: Int32Array = new Int32Array(0);
  readonly width: number;
  /** Each slot is two integers: a hash, and the id plus one. */
  #slots: Int32Array = new Int32Array(2);
  #hashedCount = 0;
  /** For each value of the code word, the id of its first tuple plus one. */
  #firsts: Int32Array = new Int32Array(0);
  readonly #pool: BufferPool;

  constructor(width: number, pool: BufferPool) {
    this.width = width;
    this.#pool = pool;
  }

  /** Returns each tuple's id. Unless it `adds` them, all tuples that it lacks get the id `count`. */
  idsOf(words: Int32Array, adds = true): Int32Array {
    const ids = this.#hash(words, adds);
    if (!adds) replaceMissing(ids, this.count);
    return ids;
  }

  /**
   * As `idsOf`, but the first tuple with each code is found by that code, and only the others are hashed. An id mostly
   * decides its whole key, so those are few. It overwrites `words`, and new ids come in no particular order. Use the same
   * word for all of a table's tuples.
   */
  idsByCode(words: Int32Array, code: CodeWord, adds = true): Int32Array {
    const ids = scratchIntegers(words.length / this.width);
    this.#firsts = this.#pool.ensureCapacity(this.#firsts, code.count);
    if (adds) this.#reserveTuples(ids.length);
    this.count = probeFirsts(this, this.#firsts, code.offset, words, ids, adds);
    const rest = keepNotFirst(ids, words, this.width);
    scatter(ids, rest, this.#hash(words.subarray(0, rest.length * this.width), adds));
    if (!adds) replaceMissing(ids, this.count);
    return ids;
  }

  /** As `idsOf`, for a single tuple. */
  idOf(tuple: Int32Array, adds = true): number {
    oneId[0] = hashAt(tuple, 0, this.width);
    this.#probe(tuple, oneId, adds);
    return oneId[0] < 0 ? this.count : oneId[0];
  }

  #hash(words: Int32Array, adds: boolean): Int32Array {
    const ids = hashAll(scratchIntegers(words.length / this.width), words, this.width);
    this.#probe(words, ids, adds);
    return ids;
  }

  #probe(words: Int32Array, hashes: Int32Array, adds: boolean): void {
    const [known, needed] = [this.count, 3 * (this.#hashedCount + hashes.length) + 2];
    if (adds) this.#reserveTuples(hashes.length);
    if (adds && needed > this.#slots.length)
      this.#slots = rehash(this.#slots, this.#pool.integers(2 ** bitsFor(needed + (needed >> 1))));
    if (this.#slots.length > CACHED_LENGTH) prefetch(this.#slots, hashes);
    this.count = probe(this, this.#slots, words, hashes, adds);
    this.#hashedCount += this.count - known;
  }

  #reserveTuples(count: number): void {
    this.tuples = this.#pool.ensureCapacity(this.tuples, (this.count + count) * this.width);
  }
}
