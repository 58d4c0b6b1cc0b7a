import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Binder, CommandDefinition, CommandReference } from '../binder/binder.ts';
import { type OptionSpecs, type OptionValues, readOptions } from '../binder/options.ts';
import type { Plan } from '../binder/plan.ts';

/** `bind` gets the node of its shape and its checked options. It must not read rows: `Plan.rows` does that later. */
export function defineCommand<S extends Ast.Shape, Specs extends OptionSpecs = Record<never, never>>(
  definition: CommandReference<Specs> & {
    readonly shape: S;
    /** Options that cannot change a result. */
    readonly ignores?: RegExp;
    /** It reads no input, and its shape does not say so. */
    readonly leads?: boolean;
    bind(node: Ast.CommandOf<S>, input: Plan, binder: Binder, options: OptionValues<Specs>): Plan;
  },
): CommandDefinition {
  return {
    ...definition,
    bind(node, input, binder) {
      // A command's name decides its shape, except that a leading command has none of its own later in a pipeline.
      if (node.shape !== definition.shape || (definition.leads && node !== binder.firstCommand)) {
        throw new PplError('SYNTAX', `${node.command.name} can only be the first command of a query.`, node.command);
      }
      const given = node.options.filter(({ key }) => !definition.ignores?.test(key.name));
      const options = readOptions({ ...node, options: given }, definition.options ?? ({} as Specs));
      return definition.bind(node as unknown as Ast.CommandOf<S>, input, binder, options);
    },
  };
}
