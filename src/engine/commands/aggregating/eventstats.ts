import { PplError } from '../../../common/errors.ts';
import { span } from '../../binder/group-keys.ts';
import { defineCommand } from '../definition.ts';
import { BUCKET_NULLABLE, windowPlan } from './windows.ts';

export const eventstats = defineCommand({
  name: 'eventstats',
  shape: 'stats',
  usage: 'eventstats [bucket_nullable=false] <aggregate> [as <name>], … [by <field>, …]',
  summary: 'Keeps every row, and adds to it a summary of all the rows or of its group.',
  options: { bucket_nullable: BUCKET_NULLABLE },
  calls: [span],
  examples: [
    {
      query:
        'source=accounts | eventstats max(age) as oldest by gender | sort account_number | fields gender, age, oldest | head 3',
      rows: [
        ['F', 32, 48],
        ['M', 39, 48],
        ['F', 46, 48],
      ],
    },
  ],
  bind(node, input, binder, { bucket_nullable: keepsNull = binder.settings.legacyPreferred }) {
    const late = node.options.find(({ from }) => from > node.aggregates[0].value.from);
    if (late) throw new PplError('SYNTAX', `${late.key.name} goes before the aggregates.`, late.key);
    return windowPlan(node, input, binder, { keepsNull });
  },
});
