import { gather } from '../../../columnar/column.ts';
import { toSelectionVector } from '../../../columnar/selection.ts';
import { nullMask, numberVector, type Vector } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { JoinHashTable } from '../../kernels/hash/join-hash-table.ts';

/** Groups the rows by which of their keys are null, as a mask with one bit per key. */
function byNulls(keys: readonly Vector[], length: number): Map<bigint, Int32Array> {
  const masks = keys.map(nullMask);
  if (!masks.some((mask) => mask.includes(1))) return new Map([[0n, toSelectionVector({ start: 0, length })]]);
  const rows = new Map<bigint, number[]>();
  for (let row = 0; row < length; row++) {
    const nulls = masks.reduce((bits, mask, key) => (mask[row] ? bits | (1n << BigInt(key)) : bits), 0n);
    if (!rows.get(nulls)?.push(row)) rows.set(nulls, [row]);
  }
  return new Map([...rows].map(([nulls, list]) => [nulls, Int32Array.from(list)]));
}

const withNulls = hotLoop((found: Float64Array, nulls: Float64Array, otherwise: number): void => {
  const outcomes = Float64Array.of(otherwise, 1, Number.NaN);
  for (let i = 0; i < found.length; i++) found[i] = outcomes[found[i] + 2 * nulls[i]];
});

function singleTest(members: Vector, memberCount: number): (keys: readonly Vector[], length: number) => Vector {
  const index = new JoinHashTable([members], memberCount);
  const otherwise = nullMask(members).includes(1) ? Number.NaN : 0;
  return (keys, length) => {
    const found = index.matches(keys, length);
    withNulls(found, nullMask(keys[0]), otherwise);
    return numberVector(found);
  };
}

/** Builds SQL's `in`: true if a member is equal, null if one might be equal but for nulls, and otherwise false. */
export function membershipTest(
  members: readonly Vector[],
  memberCount: number,
): (keys: readonly Vector[], length: number) => Vector {
  if (members.length === 1) return singleTest(members[0], memberCount);
  const groups = memberCount === 0 ? [] : [...byNulls(members, memberCount)];
  const indexes = new Map<string, JoinHashTable>();
  const known = (vectors: readonly Vector[], rows: Int32Array, nulls: bigint): Vector[] =>
    vectors.filter((_, key) => ((nulls >> BigInt(key)) & 1n) === 0n).map((vector) => gather(vector, rows));
  return (keys, length) => {
    const truths = new Float64Array(length);
    for (const [probeNulls, probes] of byNulls(keys, length)) {
      for (const [memberNulls, rows] of groups) {
        const nulls = probeNulls | memberNulls;
        const id = `${memberNulls} ${nulls}`;
        const index = indexes.get(id) ?? new JoinHashTable(known(members, rows, nulls), rows.length);
        indexes.set(id, index);
        const found = index.matches(known(keys, probes, nulls), probes.length);
        for (let i = 0; i < probes.length; i++) {
          if (found[i] === 1 && truths[probes[i]] !== 1) truths[probes[i]] = nulls === 0n ? 1 : Number.NaN;
        }
      }
    }
    return numberVector(truths);
  };
}
