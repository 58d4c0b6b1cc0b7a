import { PplError } from '../../../common/errors.ts';
import type { Plan } from '../../binder/plan.ts';
import type { Batch } from '../../exec/batch.ts';
import { batchesOf, collect } from '../../exec/stream.ts';
import { defineCommand } from '../definition.ts';
import { type ConflictResolver, refuseConflict, stackedPlan } from './stacked.ts';

/**
 * Plans the input followed by what `derive` makes of it. The input runs once, or a chain would take exponential time.
 */
export function appendDerived(input: Plan, resolveConflict: ConflictResolver, derive: (rows: Plan) => Plan): Plan {
  let materialized: Batch;
  const replayed: Plan = { scope: input.scope, rows: (context) => batchesOf(materialized, context) };
  const both = stackedPlan([replayed, derive(replayed)], resolveConflict);
  return {
    scope: both.scope,
    async *rows(context, limit) {
      materialized = await collect(input.rows(context));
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
    return appendDerived(input, refuseConflict, (rows) => binder.commands(body.commands, rows));
  },
});
