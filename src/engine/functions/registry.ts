import { PplError } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { aggregates } from '../aggregates/registry.ts';
import type { Binder } from '../bind/plan.ts';
import type { Scope } from '../bind/scope.ts';
import type { Expression } from '../expressions/expression.ts';
import { Registry } from '../registry.ts';
import { UNBUILT_FUNCTIONS } from '../unsupported.ts';
import { Call } from './call.ts';
import { conditionFunctions } from './condition.ts';
import { conversionFunctions } from './conversion.ts';
import { patternFunctions } from './pattern.ts';
import { relevanceFunctions } from './relevance.ts';
import { stringFunctions } from './string.ts';
import { timeFunctions } from './time/index.ts';

export const functions = new Registry(
  'function',
  [
    ...conditionFunctions,
    ...conversionFunctions,
    ...patternFunctions,
    ...relevanceFunctions,
    ...stringFunctions,
    ...timeFunctions,
  ],
  UNBUILT_FUNCTIONS,
);

export function bindCall(node: Ast.CallNode, scope: Scope, binder: Binder): Expression {
  const { name } = node.callee;
  if (!functions.knows(name) && aggregates.knows(name)) {
    throw new PplError('NOT_FOUND', `${name} sums up many rows, so it belongs in a stats command.`, node.callee);
  }
  const definition = functions.get(name, node.callee);
  return definition.bind(new Call(node, definition.usage, scope, binder));
}
