import type { Plan } from '../../bind/plan.ts';
import type { Expression } from '../../expressions/expression.ts';
import { rowsWhere } from '../../expressions/logic.ts';
import { filtered } from '../../run/stream.ts';
import { pushDown } from '../../text/search/placement.ts';
import { defineCommand } from '../definition.ts';

export function filterPlan({ scope, order, rows }: Plan, condition: Expression): Plan {
  return { scope, order, rows: (run) => filtered(rows(run), (batch) => rowsWhere(condition, batch)) };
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
