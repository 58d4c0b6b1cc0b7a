import type * as Ast from '../../language/ast/index.ts';
import { shortestFloat } from '../../values/numbers.ts';
import { relativeTime } from '../../values/relative-time.ts';
import { isOrdered, isTemporal } from '../../values/types.ts';
import { comparatorFor, typeOfJson, type Value } from '../../values/value.ts';
import type { Call } from '../binder/call.ts';
import { caseWhen } from '../expressions/case-when.ts';
import {
  commonTypeOf,
  describeType,
  mixesTimes,
  unify,
  unifyOrStringify,
  unifyValues,
  widestScale,
} from '../expressions/coercion.ts';
import { compare } from '../expressions/comparison.ts';
import { type Expression, NULL } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { isNotTrue, not } from '../expressions/logic.ts';
import { asMixed, withRowTypes } from '../expressions/mixed.ts';
import { singleValued } from '../expressions/multi-valued.ts';
import type { FunctionDefinition } from './definition.ts';

/** Binds `if` or `case`. `args` alternate between conditions and results, and may end with an else result. */
function branches({ node, binder, scope }: Call, args: readonly Ast.Expression[]): Expression {
  const conditions: Expression[] = [];
  const results: Expression[] = [];
  for (const [index, arg] of args.entries()) {
    if (index % 2 === 0 && index < args.length - 1) conditions.push(binder.condition(arg, scope));
    else results.push(binder.expression(arg, scope));
  }
  if (args.length % 2 === 0) results.push(NULL);
  const isText = mixesTimes(results.map(({ type }) => type));
  const chosen = caseWhen(
    conditions,
    isText ? unifyValues(results) : unify(results, `The results of ${node.callee.name}`),
  );
  return withRowTypes(chosen, results, (types) => caseWhen(conditions, types));
}

/** Gives a float the double that it prints as, since a cluster returns the winning argument unconverted. */
const asPrinted = (value: Expression): Expression =>
  value.type === 'float' ? lift('double', [value], shortestFloat) : value;

function extremeOf(call: Call, sign: 1 | -1): Expression {
  const args = call.args(['any', '...any']).map(singleValued);
  const common = commonTypeOf(args.map(({ type }) => type));
  const values = common ? unifyOrStringify(common === 'double' ? args.map(asPrinted) : args) : args.map(asMixed);
  const [{ type }] = values;
  if (!isOrdered(type)) throw call.misuse(`cannot order ${describeType(type)}`);
  const order = comparatorFor(type);
  const best = (...candidates: Value[]): Value =>
    candidates.reduce((a, b) => (a === null || (b !== null && sign * order(b, a) > 0) ? b : a));
  const typeOfBest = (...candidates: Value[]): Value => {
    const winner = best(...candidates);
    const own = args[candidates.indexOf(winner)].type;
    if (winner === null) return null;
    return own === 'mixed' ? typeOfJson(winner) : isTemporal(own) ? 'string' : own;
  };
  return {
    ...lift(type, values, best, { takesNulls: true }),
    scale: widestScale(values),
    rowType: lift('string', values, typeOfBest, { takesNulls: true }),
  };
}

function againstRelativeTime(call: Call, operator: '>=' | '<='): Expression {
  const [text, time] = call.args(['string', 'timestamp']);
  const bound = lift('timestamp', [text], (relative: string) => relativeTime(relative, call.binder.now));
  // On a cluster, a missing time gives false instead of null.
  return not(isNotTrue(compare(operator, time, bound)));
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
    name: 'max',
    usage: 'max(value, …)',
    summary: 'The greatest of its arguments that is not null, within one row. Strings are greater than numbers.',
    example: ['max(3, 9, 4)', 9],
    bind: (call) => extremeOf(call, 1),
  },
  {
    name: 'min',
    usage: 'min(value, …)',
    summary: 'The least of its arguments that is not null, within one row. Numbers are less than strings.',
    example: ["min(3, 'a', 4)", 3],
    bind: (call) => extremeOf(call, -1),
  },
  {
    name: 'earliest',
    usage: 'earliest(relative_time, timestamp)',
    summary: "Whether a timestamp is at or after a time such as '-7d@d', which is midnight a week ago.",
    example: ["earliest('-1h', now())", true],
    bind: (call) => againstRelativeTime(call, '>='),
  },
  {
    name: 'latest',
    usage: 'latest(relative_time, timestamp)',
    summary: "Whether a timestamp is at or before a time such as '-7d@d'.",
    example: ["latest('-1h', now())", false],
    bind: (call) => againstRelativeTime(call, '<='),
  },
];
