import type * as Ast from '../../language/ast/index.ts';
import { choose } from '../expressions/choice.ts';
import { unify } from '../expressions/coercion.ts';
import { type Expression, NULL } from '../expressions/expression.ts';
import { not } from '../expressions/logic.ts';
import { isMissing } from '../expressions/multi-valued.ts';
import type { Call } from './call.ts';
import type { FunctionDefinition } from './definition.ts';

/** `args` are conditions and results by turns, and perhaps a last result for when no condition holds. */
function branches({ node, binder, scope }: Call, args: readonly Ast.Expression[]): Expression {
  const conditions: Expression[] = [];
  const results: Expression[] = [];
  for (const [index, arg] of args.entries()) {
    if (index % 2 === 0 && index < args.length - 1) conditions.push(binder.condition(arg, scope));
    else results.push(binder.expression(arg, scope));
  }
  if (args.length % 2 === 0) results.push(NULL);
  return choose(conditions, unify(results, `The results of ${node.callee.name}`));
}

export const conditionFunctions: readonly FunctionDefinition[] = [
  {
    name: 'if',
    usage: 'if(condition, then, otherwise)',
    summary: 'One value where a condition is true, and another where it is false or null.',
    example: ["if(2 > 1, 'yes', 'no')", 'yes'],
    bind(call) {
      call.checkCount(3, 3);
      return branches(call, call.node.args);
    },
  },
  {
    name: 'case',
    usage: 'case(condition, value, … [else value])',
    summary: 'The value that follows the first true condition. With none true it is the else value, or null.',
    example: ["case(404 >= 500, 'server', 404 >= 400, 'client' else 'fine')", 'client'],
    bind(call) {
      const { args, separators } = call.node;
      const hasElse = args.length % 2 === 1;
      const fits = separators.every((word, index) => word === (hasElse && index === args.length - 2 ? 'else' : ','));
      if (args.length < 2 || !fits)
        throw call.misuse('takes pairs of a condition and a value, then perhaps "else" and a value');
      return branches(call, args);
    },
  },
  {
    name: 'isnull',
    usage: 'isnull(value)',
    summary: 'Whether a value is null or missing.',
    example: ['isnull(1 / 0)', true],
    bind: (call) => isMissing(call.args(['any'])[0]),
  },
  {
    name: 'isnotnull',
    usage: 'isnotnull(value)',
    summary: 'Whether a value is present.',
    example: ["isnotnull('')", true],
    bind: (call) => not(isMissing(call.args(['any'])[0])),
  },
];
