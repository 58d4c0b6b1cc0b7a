import { UNPOOLED } from '../../columnar/memory/buffer-pool.ts';

/** Rows ordered by group with a stable counting sort. Group g has `rows[starts[g]]` up to `rows[starts[g + 1]]`. */
export interface Partition {
  readonly rows: Int32Array;
  readonly starts: Int32Array;
}

export function partition(groups: Int32Array, groupCount: number, pool = UNPOOLED): Partition {
  const starts = pool.integers(groupCount + 1);
  for (let row = 0; row < groups.length; row++) starts[groups[row] + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const [rows, next] = [pool.integers(groups.length), pool.integers(groupCount + 1)];
  next.set(starts);
  for (let row = 0; row < groups.length; row++) rows[next[groups[row]]++] = row;
  return { rows, starts };
}
