import { hotLoop } from '../../common/hot-loop.ts';
import { within } from '../../table/columns.ts';
import type { Memory } from '../../table/memory.ts';
import { sliceOf } from '../../table/vectors.ts';
import { choose } from '../expressions/choice.ts';
import { constant } from '../expressions/expression.ts';
import { positionsWithValue, TRUE } from '../expressions/logic.ts';
import type { Accumulator, Aggregate, AggregateDefinition } from './definition.ts';

const countRows = hotLoop((totals: Int32Array, groups: Int32Array, start: number, end: number): void => {
  for (let i = start; i < end; i++) totals[groups[i]] = (totals[groups[i]] + 1) | 0;
});

/** Where a group comes in long runs, as buckets of time do, each row would wait for the count of the one before. */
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

/** It counts the values of its input or, without one, rows. */
export function counter(memory: Memory): Accumulator & { counts(): Int32Array } {
  let counts: Int32Array = new Int32Array(0);
  return {
    reserve(groupCount) {
      counts = memory.withRoom(counts, groupCount);
    },
    add([input], groups, start, end) {
      const present = input && positionsWithValue(sliceOf(input, start, end));
      if (counts.length === 1) counts[0] += present ? present.length : end - start;
      else if (present) countRows(counts, within(groups.subarray(start), present), 0, present.length);
      else (hasRuns(groups, start, end) ? countRuns : countRows)(counts, groups, start, end);
    },
    value: (group) => counts[group],
    numbers: (groups) => countsOf(counts, groups, memory),
    counts: () => counts,
  };
}

export const countsOf = hotLoop((counts: Int32Array, groups: Int32Array, memory: Memory): Float64Array => {
  const numbers = memory.numbers(groups.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = counts[groups[i]];
  return numbers;
});

export const COUNT_ROWS: Aggregate = {
  type: 'bigint',
  inputs: [],
  purpose: 'key',
  anyOrder: true,
  accumulator: counter,
};

export const count: AggregateDefinition = {
  name: 'count',
  aliases: ['c'],
  usage: 'count([value])  or  count(eval(condition))',
  summary: 'The number of rows, of the values that are not null, or of the rows that meet a condition.',
  example: { query: 'source=accounts | stats count(), count(email)', rows: [[40, 36]] },
  windowed: true,
  bind(call) {
    const [arg] = call.node.args;
    if (arg?.kind === 'field' && arg.name === '*')
      throw call.misuse('counts rows when it has no argument: count()', arg);
    if (arg?.kind === 'call' && arg.callee.name === 'eval') {
      call.checkCount(1, 1);
      if (arg.args.length !== 1) throw call.misuse('takes one condition in eval(…)', arg);
      const matches = choose([call.binder.condition(arg.args[0], call.scope)], [TRUE, constant(null, 'boolean')]);
      return { ...COUNT_ROWS, inputs: [matches] };
    }
    return { ...COUNT_ROWS, inputs: call.args(['any?']) };
  },
};
