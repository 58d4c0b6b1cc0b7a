import type * as Ast from '../../language/ast/index.ts';
import type { Call } from '../binder/call.ts';
import { caseWhen } from '../expressions/case-when.ts';
import { cast } from '../expressions/cast.ts';
import { commonTypeOf, unify, unifyValues } from '../expressions/coercion.ts';
import { compare } from '../expressions/comparison.ts';
import { type Expression, memoized, NULL } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { isNotNull, not } from '../expressions/logic.ts';
import { withRowTypes } from '../expressions/mixed.ts';
import { isMissing, singleValued } from '../expressions/multi-valued.ts';
import type { FunctionDefinition } from './definition.ts';

/** Builds a COALESCE, the first value that is not null. The values must have one type. */
export function coalesce(values: readonly Expression[]): Expression {
  const once = values.map(memoized);
  return caseWhen(
    once.slice(0, -1).map((value) => isNotNull(value)),
    once,
  );
}

/** Binds an argument of `coalesce`, where an unknown field is null. That is also the only way to write a null. */
function orNull(call: Call, node: Ast.Expression): Expression {
  if (node.kind !== 'field' || call.scope.find(node.name)) return call.arg(node, 'any');
  if (node.name.toLowerCase() !== 'null')
    call.binder.warn('UNKNOWN_FIELD', `${call.scope.notFound(node).message} In coalesce, it reads as null.`);
  return NULL;
}

/** Converts a value to the text that a response shows, which unlike a cast has `true` in lower case and 1.5 for 1.50. */
function asPrinted(value: Expression): Expression {
  if (value.type === 'decimal') return cast(cast(value, 'double'), 'string');
  if (value.type !== 'boolean') return cast(singleValued(value), 'string');
  return lift('string', [singleValued(value)], (flag: number) => String(flag === 1));
}

const isNullOr =
  (pattern: RegExp): FunctionDefinition['bind'] =>
  (call) =>
    lift(
      'boolean',
      [cast(singleValued(call.args(['any'])[0]), 'string')],
      (text: string | null) => pattern.test(text ?? ''),
      {
        takesNulls: true,
      },
    );

export const nullFunctions: readonly FunctionDefinition[] = [
  {
    name: 'isnull',
    usage: 'isnull(value)',
    summary: 'Whether a value is null or missing.',
    example: ['isnull(1 / 0)', true],
    bind: (call) => isMissing(call.args(['any'])[0]),
  },
  {
    name: 'isnotnull',
    aliases: ['ispresent'],
    usage: 'isnotnull(value)',
    summary: 'Whether a value is present.',
    example: ["isnotnull('')", true],
    bind(call) {
      const [value] = call.args(['any']);
      return value.allValues ? not(isMissing(value)) : isNotNull(value);
    },
  },
  {
    name: 'isempty',
    usage: 'isempty(text)',
    summary: 'Whether a string is null or has no characters.',
    example: ["isempty(' ')", false],
    bind: isNullOr(/^$/),
  },
  {
    name: 'isblank',
    usage: 'isblank(text)',
    summary: 'Whether a string is null or holds nothing but spaces.',
    example: ["isblank(' ')", true],
    bind: isNullOr(/^ *$/),
  },
  {
    name: 'ifnull',
    usage: 'ifnull(value, fallback)',
    summary: 'A value, or another of the same type where it is null.',
    example: ['ifnull(1 / 0, -1)', -1],
    bind(call) {
      const values = call.args(['any', 'any']);
      return withRowTypes(coalesce(unify(values, 'The arguments of ifnull')), values, coalesce);
    },
  },
  {
    name: 'coalesce',
    usage: 'coalesce(value, …)',
    summary: 'The first value that is not null. Values of different types become strings.',
    example: ["coalesce(1 / 0, 'none')", 'none'],
    bind(call) {
      call.checkCount(1, Number.POSITIVE_INFINITY);
      const values = call.node.args.map((node) => orNull(call, node));
      if (!commonTypeOf(values.map(({ type }) => type))) return coalesce(values.map(asPrinted));
      return withRowTypes(coalesce(unifyValues(values)), values, coalesce);
    },
  },
  {
    name: 'nullif',
    usage: 'nullif(value, unwanted)',
    summary: 'A value, or null where it equals another.',
    example: ["nullif('-', '-')", null],
    bind(call) {
      const [value, unwanted] = call.args(['any', 'any']).map((arg) => memoized(singleValued(arg)));
      return caseWhen([compare('=', value, unwanted)], [cast(NULL, value.type), value]);
    },
  },
];
