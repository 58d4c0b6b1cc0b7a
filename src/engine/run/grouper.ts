import { withRoom } from '../../common/growable.ts';
import type { Value } from '../../table/values.ts';
import type { Vector } from '../../table/vectors.ts';
import { KeyEncoder } from './key-encoder.ts';
import { PairTable } from './pair-table.ts';

/** Gives each distinct combination of keys a group number, from 0 in the order in which they first appear. */
export class Grouper {
  /** With no keys there is always the one group. */
  count: number;
  private readonly encoders: KeyEncoder[];
  /** Entry k numbers the combinations of keys 0 to k + 1. */
  private readonly combinations: { readonly table: PairTable; count: number }[];
  /** For each key, its id in each group. */
  private readonly keyIds: Int32Array[];

  constructor(keyCount: number) {
    this.count = keyCount === 0 ? 1 : 0;
    this.encoders = Array.from({ length: keyCount }, () => new KeyEncoder());
    this.combinations = this.encoders.slice(1).map(() => ({ table: new PairTable(), count: 0 }));
    this.keyIds = this.encoders.map(() => new Int32Array(0));
  }

  /** The group of each row. */
  assign(keys: readonly Vector[], length: number): Int32Array {
    if (keys.length === 0) return new Int32Array(length);
    const ids = keys.map((vector, key) => this.encoders[key].encode(vector));
    let groups = ids[0];
    for (const [index, combination] of this.combinations.entries()) {
      const [left, right] = [groups, ids[index + 1]];
      groups = new Int32Array(length);
      for (let i = 0; i < length; i++) {
        groups[i] = combination.table.idOf(left[i], right[i], combination.count);
        if (groups[i] === combination.count) combination.count++;
      }
    }
    this.recordNewGroups(groups, ids);
    return groups;
  }

  keyOf(group: number, key: number): Value {
    return this.encoders[key].values[this.keyIds[key][group]];
  }

  hasNullKey(group: number): boolean {
    for (let key = 0; key < this.encoders.length; key++) if (this.keyOf(group, key) === null) return true;
    return false;
  }

  private recordNewGroups(groups: Int32Array, ids: readonly Int32Array[]): void {
    const total = this.combinations.at(-1)?.count ?? this.encoders[0].values.length;
    for (let key = 0; key < ids.length; key++) this.keyIds[key] = withRoom(this.keyIds[key], total);
    for (let i = 0; this.count < total; i++) {
      if (groups[i] !== this.count) continue;
      for (let key = 0; key < ids.length; key++) this.keyIds[key][this.count] = ids[key][i];
      this.count++;
    }
  }
}
