import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import { type BufferPool, UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { type Vector, valueAt, vectorOf } from '../../../columnar/vector.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { HashedGroups } from './hashed-groups.ts';
import { PerfectHashEncoder, suitsPerfectHash } from './perfect-hash-encoder.ts';

/** How groups are numbered. Perfect hashing is faster, but its numbers come in any order and may have gaps. */
export type Numbering = 'dense' | 'perfect hash';

/**
 * Maps each distinct combination of keys to a group number, from 0. Hash aggregation and hash joins are built on it.
 */
export class Grouper {
  /** The upper bound of the group numbers. With no keys there is always one group. */
  count: number;
  readonly #keyCount: number;
  readonly #numbering: Numbering;
  readonly #pool: BufferPool;
  // The first batch decides which of the two numbers the groups.
  #perfect?: PerfectHashEncoder;
  #hashed?: HashedGroups;

  constructor(keyCount: number, numbering: Numbering = 'dense', pool = UNPOOLED) {
    this.count = keyCount === 0 ? 1 : 0;
    this.#keyCount = keyCount;
    this.#numbering = numbering;
    this.#pool = pool;
  }

  /**
   * Returns the group of each row. With perfect hashing the result may be a column's own array, so do not write to it.
   */
  assign(keys: readonly Vector[], length: number): Int32Array {
    return this.#groupsOf(keys, length, true);
  }

  /**
   * As `assign`, but need not make new groups: their rows may get `count`, or a group with a null key. Nothing may be
   * assigned afterwards.
   */
  find(keys: readonly Vector[], length: number): Int32Array {
    return this.#groupsOf(keys, length, false);
  }

  keyOf(group: number, key: number): Value {
    return valueAt(this.keysOf(Int32Array.of(group), key, 'mixed'), 0);
  }

  /** Returns the values of key number `key` for the given groups. */
  keysOf(groups: Int32Array, key: number, type: DataType): Vector {
    return this.#perfect?.valuesWithIds(groups, type) ?? this.#hashed?.keysOf(groups, key, type) ?? vectorOf([], type);
  }

  isNull(group: number, key: number): boolean {
    return this.#hashed ? this.#hashed.mayBeNull(key) && this.#hashed.isNull(group, key) : group === 0;
  }

  hasNullKey(group: number): boolean {
    for (let key = 0; key < this.#keyCount; key++) if (this.isNull(group, key)) return true;
    return false;
  }

  /** The groups from `first` on in which a key is null. */
  withNullKey(first = 0): number[] {
    if (this.#perfect) return first === 0 ? [0] : [];
    const mayBeNull = Array.from({ length: this.#keyCount }, (_, key) => this.#hashed?.mayBeNull(key)).includes(true);
    const groups: number[] = [];
    for (let group = first; mayBeNull && group < this.count; group++) if (this.hasNullKey(group)) groups.push(group);
    return groups;
  }

  #groupsOf(keys: readonly Vector[], length: number, adds: boolean): Int32Array {
    if (keys.length === 0 || length === 0) return scratchIntegers(length).fill(0);
    if (
      !this.#perfect &&
      !this.#hashed &&
      this.#numbering === 'perfect hash' &&
      keys.length === 1 &&
      suitsPerfectHash(keys[0])
    )
      this.#perfect = new PerfectHashEncoder(this.#pool);
    if (this.#perfect) {
      const ids = this.#perfect.encode(keys[0], adds);
      this.count = this.#perfect.count;
      return ids;
    }
    this.#hashed ??= new HashedGroups(keys, this.#numbering === 'dense', this.#pool);
    const groups = this.#hashed.groupsOf(keys, adds);
    this.count = this.#hashed.count;
    return groups;
  }
}
