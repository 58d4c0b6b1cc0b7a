import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { sliceOf } from '../../columnar/vector.ts';
import { Grouper } from '../kernels/hash/grouper.ts';
import { PairSet } from '../kernels/hash/pair-set.ts';
import type { Accumulator } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';

function distinctCounter(pool: BufferPool): Accumulator {
  const values = new Grouper(1, 'perfect hash', pool);
  let nullId: number | undefined;
  const seen = new PairSet(pool);
  let counts: Int32Array = new Int32Array(0);
  return {
    reserve(groupCount) {
      counts = pool.ensureCapacity(counts, groupCount);
    },
    add([input], groups, start, end) {
      const known = values.count;
      const ids = values.assign([sliceOf(input, start, end)], end - start);
      if (values.count > known) nullId ??= values.withNullKey(known)[0];
      seen.reserve(values.count, counts.length);
      seen.countNew(ids, groups.subarray(start, end), counts);
    },
    occupancy: () => pool.copy(counts),
    value: (group) => counts[group] - +(counts[group] > 0 && nullId !== undefined && seen.has(nullId, group)),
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
