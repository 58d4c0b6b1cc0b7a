import type { Plan } from '../../binder/plan.ts';
import { filtered, type Stream } from '../../exec/stream.ts';
import type { Expression } from '../../expressions/expression.ts';
import { selectRows } from '../../expressions/logic.ts';
import { pushDown } from '../../search/pushdown.ts';
import { defineCommand } from '../definition.ts';

/** Plans a filter, which keeps the rows in which the condition is true. */
export function filterPlan({ scope, order, rows, unsorted }: Plan, condition: Expression): Plan {
  const kept = (input: Stream): Stream => filtered(input, (batch) => selectRows(condition, batch));
  return {
    scope,
    order,
    rows: (context) => kept(rows(context)),
    unsorted: unsorted && { keys: unsorted.keys, rows: (context) => kept(unsorted.rows(context)) },
  };
}

export const where = defineCommand({
  name: 'where',
  shape: 'where',
  usage: 'where <condition>',
  summary: 'Keeps the rows for which a condition is true. A row for which it is null goes too.',
  examples: [
    {
      query: 'source=accounts | where account_number < 10 and age > 30 | fields account_number, age',
      rows: [
        [1, 32],
        [6, 39],
      ],
    },
  ],
  bind: ({ condition }, input, binder) => filterPlan(input, binder.condition(pushDown(condition), input.scope)),
});
