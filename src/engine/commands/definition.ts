import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import type { Binder, CommandDefinition, CommandReference } from '../binder/binder.ts';
import { type OptionSpecs, type OptionValues, readOptions } from '../binder/options.ts';
import type { Plan } from '../binder/plan.ts';

/**
 * Defines a command. `bind` gets the node of its shape and its checked options,
 * and must leave reading rows to `Plan.rows`.
 */
export function defineCommand<S extends Ast.Shape, Specs extends OptionSpecs = Record<never, never>>(
  definition: CommandReference<Specs> & {
    readonly shape: S;
    /** Matches the names of options that are accepted and ignored, because they cannot change a result. */
    readonly ignores?: RegExp;
    /** Whether the command must come first in a query, although its shape would allow it anywhere. */
    readonly mustBeFirst?: boolean;
    bind(node: Ast.CommandOf<S>, input: Plan, binder: Binder, options: OptionValues<Specs>): Plan;
  },
): CommandDefinition {
  return {
    ...definition,
    bind(node, input, binder) {
      // A command's name decides its shape, except that a leading command has none of its own later in a pipeline.
      if (node.shape !== definition.shape || (definition.mustBeFirst && node !== binder.firstCommand)) {
        throw new PplError('SYNTAX', `${node.command.name} can only be the first command of a query.`, node.command);
      }
      const given = node.options.filter(({ key }) => !definition.ignores?.test(key.name));
      const options = readOptions({ ...node, options: given }, definition.options ?? ({} as Specs));
      return definition.bind(node as unknown as Ast.CommandOf<S>, input, binder, options);
    },
  };
}
