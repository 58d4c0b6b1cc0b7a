import { PplError } from '../../../common/errors.ts';
import { defineCommand } from '../definition.ts';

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
  bind({ assignments }, input, binder) {
    let { scope } = input;
    for (const { target, value } of assignments) {
      if (target.kind !== 'field') throw new PplError('SYNTAX', 'A <<placeholder>> works only inside foreach.', target);
      scope = scope.assign(target.name, binder.expression(value, scope));
    }
    return { scope, rows: input.rows };
  },
});
