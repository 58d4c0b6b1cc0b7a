import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Binder } from '../../binder/binder.ts';
import type { Plan } from '../../binder/plan.ts';
import { defineCommand } from '../definition.ts';

export function fieldOf(target: Ast.Assignment['target']): Ast.FieldNode {
  if (target.kind === 'field') return target;
  throw new PplError('SYNTAX', 'A <<placeholder>> works only inside foreach.', target);
}

export function evalPlan(assignments: readonly Ast.Assignment[], input: Plan, binder: Binder): Plan {
  let { scope } = input;
  for (const { target, value } of assignments)
    scope = scope.assign(fieldOf(target).name, binder.expression(value, scope));
  return { scope, rows: input.rows };
}

export const evalCommand = defineCommand({
  name: 'eval',
  shape: 'eval',
  usage: 'eval <field> = <expression>, …',
  summary: 'Computes new fields, or replaces existing ones. Each may use those before it.',
  examples: [
    {
      query: 'source=accounts | eval months = age * 12, adult = months >= 216 | fields age, months, adult | head 2',
      rows: [
        [32, 384, true],
        [39, 468, true],
      ],
    },
  ],
  bind: ({ assignments }, input, binder) => evalPlan(assignments, input, binder),
});
