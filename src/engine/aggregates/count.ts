import { withRoom } from '../../common/growable.ts';
import { nullMask } from '../../table/vectors.ts';
import { unsupported } from '../unsupported.ts';
import type { Accumulator, Aggregate, AggregateDefinition } from './definition.ts';

function counter(): Accumulator {
  let counts = new Float64Array(0);
  return {
    reserve(groupCount) {
      counts = withRoom(counts, groupCount);
    },
    add([input], groups, start, end) {
      const totals = counts;
      const nulls = input && nullMask(input);
      if (nulls) for (let i = start; i < end; i++) totals[groups[i]] += 1 - nulls[i];
      else for (let i = start; i < end; i++) totals[groups[i]]++;
    },
    value: (group) => counts[group],
  };
}

export const COUNT_ROWS: Aggregate = { type: 'bigint', inputs: [], accumulator: counter };

export const count: AggregateDefinition = {
  name: 'count',
  aliases: ['c'],
  usage: 'count([value])',
  summary: 'The number of rows, or of the values that are not null.',
  example: { query: 'source=accounts | stats count(), count(email)', rows: [[40, 36]] },
  bind(call) {
    const [arg] = call.node.args;
    if (arg?.kind === 'field' && arg.name === '*')
      throw call.misuse('counts rows when it has no argument: count()', arg);
    if (arg?.kind === 'call' && arg.callee.name === 'eval') throw unsupported('count(eval(…))', arg);
    return { ...COUNT_ROWS, inputs: call.args(['any?']) };
  },
};
