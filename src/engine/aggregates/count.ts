import { caseWhen } from '../expressions/case-when.ts';
import { constant } from '../expressions/expression.ts';
import { TRUE } from '../expressions/logic.ts';
import { COUNT_ROWS } from '../operators/aggregate/counter.ts';
import type { AggregateDefinition } from './definition.ts';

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
      const matches = caseWhen([call.binder.condition(arg.args[0], call.scope)], [TRUE, constant(null, 'boolean')]);
      return { ...COUNT_ROWS, inputs: [matches] };
    }
    return { ...COUNT_ROWS, inputs: call.args(['any?']) };
  },
};
