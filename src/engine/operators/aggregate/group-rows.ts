import type { Batch } from '../../exec/batch.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import { partition } from '../../kernels/partition.ts';
import type { GroupKey } from './hash-aggregate.ts';

/** Lists the rows of each group, with the groups in order of first appearance. */
export function groupRows(batch: Batch, keys: readonly GroupKey[]): number[][] {
  const grouper = new Grouper(keys.length);
  const vectors = keys.map(({ value }) => singleValued(value).evaluate(batch));
  const { rows, starts } = partition(grouper.assign(vectors, batch.length), grouper.count);
  return Array.from({ length: grouper.count }, (_, group) =>
    Array.from(rows.subarray(starts[group], starts[group + 1])),
  );
}
