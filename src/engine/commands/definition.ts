import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { type OptionSpecs, type OptionValues, readOptions } from '../bind/options.ts';
import type { Binder, Plan } from '../bind/plan.ts';
import type { Entry, Example } from '../registry.ts';

interface Reference<Specs extends OptionSpecs> extends Entry {
  readonly options?: Specs;
  /** Calls that are neither functions nor aggregates, such as `span`. */
  readonly calls?: readonly Entry[];
  readonly examples: readonly Example[];
}

export interface CommandDefinition extends Reference<OptionSpecs> {
  readonly shape?: Ast.Shape;
  /** It still runs, but is not suggested. */
  readonly isOlder?: boolean;
  bind(node: Ast.Command, input: Plan, binder: Binder): Plan;
}

/** `bind` gets the node of its shape and its checked options. It must not read rows: `Plan.rows` does that later. */
export function defineCommand<S extends Ast.Shape, Specs extends OptionSpecs = Record<never, never>>(
  definition: Reference<Specs> & {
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
