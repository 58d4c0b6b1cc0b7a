import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { sliceOf } from '../../columnar/vector.ts';
import { PairSet } from '../kernels/hash/pair-set.ts';
import { PerfectHashEncoder } from '../kernels/hash/perfect-hash-encoder.ts';
import type { Accumulator } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';

function distinctCounter(pool: BufferPool): Accumulator {
  const encoder = new PerfectHashEncoder(pool);
  const seen = new PairSet(pool);
  let counts: Int32Array = new Int32Array(0);
  return {
    reserve(groupCount) {
      counts = pool.ensureCapacity(counts, groupCount);
    },
    add([input], groups, start, end) {
      const ids = encoder.encode(sliceOf(input, start, end));
      seen.reserve(encoder.count, counts.length);
      seen.countNew(ids, groups.subarray(start, end), counts);
    },
    occupancy: () => pool.copy(counts),
    value: (group) => counts[group] - +(counts[group] > 0 && seen.has(encoder.nullId, group)),
  };
}

export const distinctCount: AggregateDefinition = {
  name: 'distinct_count',
  aliases: ['dc', 'distinct_count_approx'],
  usage: 'distinct_count(value)',
  summary: 'The number of different values, nulls aside. From about 3,000 on, a cluster estimates it.',
  example: { query: 'source=weblogs | stats distinct_count(level)', rows: [[3]] },
  windowed: true,
  bind: (call) => ({
    type: 'bigint',
    inputs: call.args(['any']),
    purpose: 'key',
    ignoresOrder: true,
    accumulator: distinctCounter,
    windowAccumulator(pool) {
      const counter = distinctCounter(pool);
      return { ...counter, value: (group) => counter.value(group) || null };
    },
  }),
};
