import { withRoom } from '../../common/growable.ts';
import { sliceOf } from '../../table/vectors.ts';
import { KeyEncoder } from '../run/key-encoder.ts';
import { PairSet } from '../run/pair-set.ts';
import type { Accumulator, AggregateDefinition } from './definition.ts';

function distinctCounter(): Accumulator {
  const encoder = new KeyEncoder();
  const nullId = encoder.idOf(null);
  const seen = new PairSet();
  let counts = new Int32Array(0);
  let groups = 0;
  return {
    reserve(groupCount) {
      counts = withRoom(counts, groupCount);
      // Null is taken as seen in every group, so that it never counts.
      seen.reserve(encoder.values.length, counts.length);
      for (; groups < groupCount; groups++) seen.add(nullId, groups);
    },
    add([input], groupOfRow, start, end) {
      const ids = encoder.encode(sliceOf(input, start, end));
      seen.reserve(encoder.values.length, counts.length);
      seen.countNew(ids, groupOfRow.subarray(start, end), counts);
    },
    value: (group) => counts[group],
  };
}

export const distinctCount: AggregateDefinition = {
  name: 'distinct_count',
  aliases: ['dc', 'distinct_count_approx'],
  usage: 'distinct_count(value)',
  summary: 'The number of different values, nulls aside. It is exact here, and an estimate on a cluster.',
  example: { query: 'source=weblogs | stats distinct_count(level)', rows: [[3]] },
  windowed: true,
  bind: (call) => ({ type: 'bigint', inputs: call.args(['any']), accumulator: distinctCounter }),
};
