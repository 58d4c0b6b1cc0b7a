import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { take } from '../../../columnar/selection.ts';
import { sliceOf } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { positionsWithValue } from '../../expressions/logic.ts';
import type { Accumulator, Aggregate } from './accumulator.ts';

const countRows = hotLoop((totals: Int32Array, groups: Int32Array, start: number, end: number): void => {
  for (let i = start; i < end; i++) totals[groups[i]] = (totals[groups[i]] + 1) | 0;
});

/** Counts runs of one group at once, as in time buckets, where each increment would wait for the one before. */
const countRuns = hotLoop((totals: Int32Array, groups: Int32Array, start: number, end: number): void => {
  for (let from = start, to = start; from < end; from = to) {
    const group = groups[from];
    while (to < end && groups[to] === group) to++;
    totals[group] += to - from;
  }
});

const RUN_SAMPLES = 32;

function hasRuns(groups: Int32Array, start: number, end: number): boolean {
  const step = Math.floor((end - start) / RUN_SAMPLES);
  let changes = 0;
  for (let i = start; step > 1 && i + 1 < end; i += step) changes += +(groups[i] !== groups[i + 1]);
  return step > 1 && changes <= 1;
}

/** Creates an accumulator that counts the non-null values of its input, or rows if it has no input. */
export function counter(pool: BufferPool): Accumulator & { counts(): Int32Array } {
  let counts: Int32Array = new Int32Array(0);
  return {
    reserve(groupCount) {
      counts = pool.ensureCapacity(counts, groupCount);
    },
    add([input], groups, start, end) {
      const present = input && positionsWithValue(sliceOf(input, start, end));
      if (counts.length === 1) counts[0] += present ? present.length : end - start;
      else if (present) countRows(counts, take(groups.subarray(start), present), 0, present.length);
      else (hasRuns(groups, start, end) ? countRuns : countRows)(counts, groups, start, end);
    },
    value: (group) => counts[group],
    numbers: (groups) => countsOf(counts, groups, pool),
    counts: () => counts,
  };
}

export const countsOf = hotLoop((counts: Int32Array, groups: Int32Array, pool: BufferPool): Float64Array => {
  const numbers = pool.numbers(groups.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = counts[groups[i]];
  return numbers;
});

export const COUNT_ROWS: Aggregate = {
  type: 'bigint',
  inputs: [],
  purpose: 'key',
  ignoresOrder: true,
  accumulator: counter,
};
