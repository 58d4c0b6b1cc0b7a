import { FRESH } from '../../table/memory.ts';
import type { Field } from '../bind/scope.ts';
import { single } from '../expressions/multi-valued.ts';
import type { Frame } from './frame.ts';
import { Grouper } from './grouper.ts';

/** Rows listed group by group. Those of group g are `rows[starts[g]]` up to `rows[starts[g + 1]]`, in their order. */
export interface Partition {
  readonly rows: Int32Array;
  readonly starts: Int32Array;
}

export function partition(groups: Int32Array, groupCount: number, memory = FRESH): Partition {
  const starts = memory.integers(groupCount + 1);
  for (let row = 0; row < groups.length; row++) starts[groups[row] + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const [rows, next] = [memory.integers(groups.length), memory.integers(groupCount + 1)];
  next.set(starts);
  for (let row = 0; row < groups.length; row++) rows[next[groups[row]]++] = row;
  return { rows, starts };
}

/** The rows that agree in the keys, a list for each group, in the order in which the groups first appear. */
export function groupRows(frame: Frame, keys: readonly Field[]): number[][] {
  const grouper = new Grouper(keys.length);
  const vectors = keys.map(({ value }) => single(value).evaluate(frame));
  const { rows, starts } = partition(grouper.assign(vectors, frame.length), grouper.count);
  return Array.from({ length: grouper.count }, (_, group) =>
    Array.from(rows.subarray(starts[group], starts[group + 1])),
  );
}
