import { withRoom } from '../../common/growable.ts';
import { nullMask, sliceOf } from '../../table/vectors.ts';
import { choose } from '../expressions/choice.ts';
import { constant } from '../expressions/expression.ts';
import { TRUE } from '../expressions/logic.ts';
import type { Accumulator, Aggregate, AggregateDefinition } from './definition.ts';

function countRows(totals: Int32Array, groups: Int32Array, start: number, end: number): void {
  for (let i = start; i < end; i++) totals[groups[i]] = (totals[groups[i]] + 1) | 0;
}

function counter(): Accumulator {
  let counts = new Int32Array(0);
  return {
    reserve(groupCount) {
      counts = withRoom(counts, groupCount);
    },
    add([input], groups, start, end) {
      const totals = counts;
      const nulls = input && nullMask(sliceOf(input, start, end));
      if (nulls) for (let i = start; i < end; i++) totals[groups[i]] += +(nulls[i - start] === 0);
      else if (totals.length === 1) totals[0] += end - start;
      else countRows(totals, groups, start, end);
    },
    value: (group) => counts[group],
  };
}

export const COUNT_ROWS: Aggregate = { type: 'bigint', inputs: [], accumulator: counter };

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
