import { option, readInteger } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import { sliced } from '../../exec/stream.ts';
import { defineCommand } from '../definition.ts';

export function headPlan(input: Plan, count: number, offset = 0): Plan {
  return {
    scope: input.scope,
    order: input.order,
    rows(context, limit = count) {
      const end = offset + Math.min(count, limit);
      return sliced(input.rows(context, end), offset, end);
    },
  };
}

export const head = defineCommand({
  name: 'head',
  shape: 'head',
  usage: 'head [<count>] [from <offset>]',
  summary: 'Keeps the first rows: 10 unless you give a count. With from, it skips some first.',
  options: { limit: option.integer('Another way to write the count.', 0) },
  examples: [{ query: 'source=employees | fields id | head 2 from 3', rows: [[4], [5]] }],
  bind({ count, offset }, input, _binder, { limit = 10 }) {
    return headPlan(
      input,
      count ? readInteger(count, 'The count', 0) : limit,
      offset && readInteger(offset, 'The offset', 0),
    );
  },
});
