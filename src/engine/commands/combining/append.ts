import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Binder } from '../../binder/binder.ts';
import type { Plan } from '../../binder/plan.ts';
import { bindRelation } from '../../binder/relation.ts';
import { defineCommand } from '../definition.ts';
import { refuseConflict, stackedPlan } from './stacked.ts';

/** Binds the appended subsearch. One without a source has no rows, unless a right or full join in it brings some. */
function bindAppended(commands: readonly Ast.Command[], binder: Binder): Plan | undefined {
  if (commands[0]?.shape === 'search') return binder.commands(commands);
  // These commands never run, but a cluster still refuses an unknown one.
  for (const { command } of commands) binder.builtins.commands.get(command.name, command);
  const last = commands.at(-1);
  return last?.shape === 'join' && /^(right|full)/.test(last.type?.name ?? '')
    ? bindRelation(last.right, binder)
    : undefined;
}

export const append = defineCommand({
  name: 'append',
  shape: 'union',
  usage: 'append [ source=<dataset> | … ]',
  summary: 'Adds the rows of a subsearch below, matching fields by name.',
  examples: [
    {
      query: 'source=accounts | stats count() as n | append [ source=airports | stats count() as n ]',
      rows: [[40], [26]],
    },
  ],
  bind({ parts: [part, extra] }, input, binder) {
    if (part.kind !== 'subsearch' || extra) {
      throw new PplError('SYNTAX', 'append takes one subsearch: append [ source=<dataset> ].', extra ?? part);
    }
    const appended = bindAppended(part.pipeline.commands, binder);
    return appended ? stackedPlan([input, appended], refuseConflict) : input;
  },
});
