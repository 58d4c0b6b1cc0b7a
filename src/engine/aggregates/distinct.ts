import type { Memory } from '../../table/memory.ts';
import { sliceOf } from '../../table/vectors.ts';
import { PairSet } from '../run/pair-set.ts';
import { SpacedEncoder } from '../run/spaced-encoder.ts';
import type { Accumulator, AggregateDefinition } from './definition.ts';

function distinctCounter(memory: Memory): Accumulator {
  const encoder = new SpacedEncoder(memory);
  const seen = new PairSet(memory);
  let counts: Int32Array = new Int32Array(0);
  return {
    reserve(groupCount) {
      counts = memory.withRoom(counts, groupCount);
    },
    add([input], groups, start, end) {
      const ids = encoder.encode(sliceOf(input, start, end));
      seen.reserve(encoder.count, counts.length);
      seen.countNew(ids, groups.subarray(start, end), counts);
    },
    marks: () => memory.copy(counts),
    value: (group) => counts[group] - +(counts[group] > 0 && seen.has(encoder.nullId, group)),
  };
}

export const distinctCount: AggregateDefinition = {
  name: 'distinct_count',
  aliases: ['dc', 'distinct_count_approx'],
  usage: 'distinct_count(value)',
  summary: 'The number of different values, nulls aside. It is exact here, and an estimate on a cluster.',
  example: { query: 'source=weblogs | stats distinct_count(level)', rows: [[3]] },
  windowed: true,
  bind: (call) => ({
    type: 'bigint',
    inputs: call.args(['any']),
    purpose: 'key',
    anyOrder: true,
    accumulator: distinctCounter,
  }),
};
