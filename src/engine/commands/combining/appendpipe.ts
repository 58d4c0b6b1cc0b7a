import { PplError } from '../../../common/errors.ts';
import type { Plan } from '../../bind/plan.ts';
import type { Frame } from '../../run/frame.ts';
import { batchesOf, collect } from '../../run/stream.ts';
import { defineCommand } from '../definition.ts';
import { refuseClash, stackedPlan } from './stacked.ts';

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
    // Both parts read the input, which runs once: a chain of these would otherwise take exponential time.
    let held: Frame;
    const replayed: Plan = { scope: input.scope, rows: (run) => batchesOf(held, run) };
    const both = stackedPlan([replayed, binder.commands(body.commands, replayed)], refuseClash);
    return {
      scope: both.scope,
      async *rows(run, limit) {
        held = await collect(input.rows(run));
        yield* both.rows(run, limit);
      },
    };
  },
});
