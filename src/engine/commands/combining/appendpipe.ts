import { PplError } from '../../../common/errors.ts';
import type { Plan } from '../../binder/plan.ts';
import type { Batch } from '../../exec/batch.ts';
import { batchesOf, collect } from '../../exec/stream.ts';
import { defineCommand } from '../definition.ts';
import { type Clash, refuseClash, stackedPlan } from './stacked.ts';

/** The input, and below it what `derive` makes of it. The input runs once, or a chain would take exponential time. */
export function withOwnRows(input: Plan, clash: Clash, derive: (rows: Plan) => Plan): Plan {
  let held: Batch;
  const replayed: Plan = { scope: input.scope, rows: (context) => batchesOf(held, context) };
  const both = stackedPlan([replayed, derive(replayed)], clash);
  return {
    scope: both.scope,
    async *rows(context, limit) {
      held = await collect(input.rows(context));
      yield* both.rows(context, limit);
    },
  };
}

export const appendpipe = defineCommand({
  name: 'appendpipe',
  shape: 'nested',
  usage: 'appendpipe [ <command> | … ]',
  summary: 'Runs commands on the rows so far, and adds their result below.',
  examples: [
    {
      query: 'source=accounts | stats count() as n by gender | appendpipe [ stats sum(n) as n ]',
      rows: [
        [20, 'F'],
        [20, 'M'],
        [40, null],
      ],
    },
  ],
  bind({ args, body }, input, binder) {
    if (args.length > 0) throw new PplError('SYNTAX', 'appendpipe takes only commands in brackets.', args[0]);
    return withOwnRows(input, refuseClash, (rows) => binder.commands(body.commands, rows));
  },
});
