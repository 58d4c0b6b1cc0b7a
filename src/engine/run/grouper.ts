import { scratchIntegers } from '../../table/scratch.ts';
import type { Value } from '../../table/values.ts';
import type { Vector } from '../../table/vectors.ts';
import { KeyEncoder } from './key-encoder.ts';
import { PairNumbers } from './pair-numbers.ts';

/** Gives each distinct combination of keys a group number, from 0 in the order in which they first appear. */
export class Grouper {
  /** With no keys there is always the one group. */
  count: number;
  private readonly encoders: KeyEncoder[];
  /** Entry k numbers the combinations of keys 0 to k + 1. */
  private readonly combinations: PairNumbers[];

  constructor(keyCount: number) {
    this.count = keyCount === 0 ? 1 : 0;
    this.encoders = Array.from({ length: keyCount }, () => new KeyEncoder());
    this.combinations = this.encoders.slice(1).map(() => new PairNumbers());
  }

  /** The group of each row. */
  assign(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0) return scratchIntegers(length).fill(0);
    let groups = this.encoders[0].encode(keys[0]);
    this.count = this.encoders[0].values.length;
    for (const [index, combination] of this.combinations.entries()) {
      const encoder = this.encoders[index + 1];
      const ids = encoder.encode(keys[index + 1]);
      groups = combination.assign(groups, this.count, ids, encoder.values.length);
      this.count = combination.count;
    }
    return groups;
  }

  keyOf(group: number, key: number): Value {
    let id = group;
    for (let later = this.combinations.length - 1; later >= key; later--) id = this.combinations[later].lefts[id];
    return this.encoders[key].values[key === 0 ? id : this.combinations[key - 1].rights[id]];
  }

  hasNullKey(group: number): boolean {
    for (let key = 0; key < this.encoders.length; key++) if (this.keyOf(group, key) === null) return true;
    return false;
  }
}
