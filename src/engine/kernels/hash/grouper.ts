import { gather, take } from '../../../columnar/column.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import { UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { type Vector, vectorFrom } from '../../../columnar/vector.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { KeyEncoder } from './key-encoder.ts';
import { PairEncoder } from './pair-encoder.ts';
import { PerfectHashEncoder } from './perfect-hash-encoder.ts';

/** How groups are numbered. Perfect hashing is faster, but its numbers come in any order and may have gaps. */
export type Numbering = 'dense' | 'perfect hash';

/**
 * Maps each distinct combination of keys to a group number, from 0. Hash aggregation and hash joins are built on it.
 */
export class Grouper {
  /** The upper bound of the group numbers. With no keys there is always one group. */
  count: number;
  readonly #encoders: (KeyEncoder | PerfectHashEncoder)[];
  /** Encoders that combine the keys pairwise: entry k numbers the combinations of keys 0 to k + 1. */
  readonly #combinations: PairEncoder[];

  constructor(keyCount: number, numbering: Numbering = 'dense', pool = UNPOOLED) {
    this.count = keyCount === 0 ? 1 : 0;
    // The gaps of several keys multiply, so then only text, which leaves few, is perfect-hashed.
    const encoder = (): KeyEncoder | PerfectHashEncoder =>
      numbering === 'perfect hash' ? new PerfectHashEncoder(pool, keyCount > 1) : new KeyEncoder(pool);
    this.#encoders = Array.from({ length: keyCount }, encoder);
    this.#combinations = this.#encoders.slice(1).map(() => new PairEncoder(pool));
  }

  /**
   * Returns the group of each row. With perfect hashing the result may be a column's own array, so do not write to it.
   */
  assign(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0) return scratchIntegers(length).fill(0);
    let groups = this.#encoders[0].encode(keys[0]);
    this.count = this.#encoders[0].count;
    for (const [index, combination] of this.#combinations.entries()) {
      const encoder = this.#encoders[index + 1];
      const ids = encoder.encode(keys[index + 1]);
      groups = combination.assign(groups, this.count, ids, encoder.count);
      this.count = combination.count;
    }
    return groups;
  }

  keyOf(group: number, key: number): Value {
    return this.#encoders[key].valueWithId(this.#idOf(group, key));
  }

  /** Returns the values of key number `key` for the given groups. */
  keysOf(groups: Int32Array, key: number, type: DataType): Vector {
    const encoder = this.#encoders[key];
    let ids = groups;
    for (let later = this.#combinations.length - 1; later >= key; later--)
      ids = take(this.#combinations[later].lefts, ids);
    if (key > 0) ids = take(this.#combinations[key - 1].rights, ids);
    const coded = encoder instanceof PerfectHashEncoder && encoder.asDictionaryVector(ids);
    if (coded) return coded;
    const valuesWith = (length: number, idAt: (index: number) => number): Vector =>
      vectorFrom(length, type, (index) => encoder.valueWithId(idAt(index)));
    return encoder.count < ids.length
      ? gather(
          valuesWith(encoder.count, (id) => id),
          ids,
        )
      : valuesWith(ids.length, (index) => ids[index]);
  }

  isNull(group: number, key: number): boolean {
    return this.#idOf(group, key) === this.#encoders[key].nullId;
  }

  hasNullKey(group: number): boolean {
    for (let key = 0; key < this.#encoders.length; key++) if (this.isNull(group, key)) return true;
    return false;
  }

  /** The groups from `first` on in which a key is null. */
  withNullKey(first = 0): number[] {
    const encoders = this.#encoders;
    if (encoders.length === 1) return encoders[0].nullId >= first ? [encoders[0].nullId] : [];
    const groups: number[] = [];
    for (let group = first; group < this.count; group++) if (this.hasNullKey(group)) groups.push(group);
    return groups;
  }

  #idOf(group: number, key: number): number {
    let id = group;
    for (let later = this.#combinations.length - 1; later >= key; later--) id = this.#combinations[later].lefts[id];
    return key === 0 ? id : this.#combinations[key - 1].rights[id];
  }
}
