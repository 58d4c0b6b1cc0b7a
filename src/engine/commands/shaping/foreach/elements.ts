// foreach over an array's elements, as a fold:
// the assignments run once per element, and the fields carry their values along.
import { PplError } from '../../../../common/errors.ts';
import type * as Ast from '../../../../language/ast/index.ts';
import { someNode } from '../../../../language/ast/rewrite.ts';
import { parseNumber } from '../../../../values/numbers.ts';
import { arrayOf, type DataType, elementOf, isNumeric } from '../../../../values/types.ts';
import type { Value } from '../../../../values/value.ts';
import type { Binder } from '../../../binder/binder.ts';
import type { Plan } from '../../../binder/plan.ts';
import type { Scope } from '../../../binder/scope.ts';
import { cast } from '../../../expressions/cast.ts';
import { type Expression, memoized } from '../../../expressions/expression.ts';
import { lift } from '../../../expressions/lift.ts';
import { folded, makeLambda, totalType } from '../../../functions/arrays/lambdas.ts';
import { type JsonNode, parseDocument, textOf } from '../../../functions/json/document.ts';
import { mathFunctions } from '../../../functions/math.ts';
import { realFunctions } from '../../../functions/real.ts';
import { roundingFunctions } from '../../../functions/rounding.ts';

/** The fields that hold the element and its index. No query can write these names without backticks. */
export const [ITEM, ITER] = ['<<ITEM>>', '<<ITER>>'];

interface ForeachAssignment {
  readonly target: Ast.FieldNode;
  readonly value: Ast.Expression;
}

const NUMBER_FUNCTIONS = [...mathFunctions, ...realFunctions, ...roundingFunctions].flatMap(
  ({ name, aliases = [] }) => [name, ...aliases],
);

function usesItemAsNumber(root: Ast.Expression, scope: Scope): boolean {
  const isNumber = (node: Ast.Expression): boolean =>
    node.kind === 'literal'
      ? ['integer', 'decimal', 'float', 'double'].includes(node.type)
      : node.kind === 'field' && isNumeric(scope.find(node.name)?.value.type ?? 'undefined');
  return someNode(root, (node) => {
    const wantsNumbers =
      node.kind === 'arithmetic' ||
      (node.kind === 'call' && NUMBER_FUNCTIONS.includes(node.callee.name)) ||
      (node.kind === 'comparison' && [node.left, node.right].some(isNumber));
    return wantsNumbers && someNode(node, (inner) => inner.kind === 'field' && inner.name === ITEM);
  });
}

const jsonElements = (text: Value): JsonNode[] => {
  const document = typeof text === 'string' ? parseDocument(text) : undefined;
  return Array.isArray(document) ? document : [];
};

/**
 * Binds JSON text as an array of numbers or of strings. A literal array shows which, and for a field its use decides.
 */
export function jsonArray(
  node: Ast.Expression,
  steps: readonly ForeachAssignment[],
  scope: Scope,
  binder: Binder,
): Expression {
  const text = binder.expression(node, scope);
  const areNumbers =
    node.kind === 'call' && node.callee.name === 'json_array'
      ? node.args.map((arg) => isNumeric(binder.expression(arg, scope).type))
      : node.kind === 'literal'
        ? jsonElements(node.text).flatMap((element) =>
            element === null ? [] : ['number', 'bigint'].includes(typeof element),
          )
        : [steps.some(({ value }) => usesItemAsNumber(value, scope))];
  if (new Set(areNumbers).size > 1)
    throw new PplError('TYPE', 'The elements must be all numbers or all strings.', node);
  const read = areNumbers[0]
    ? (element: JsonNode): Value => {
        const number = parseNumber(textOf(element)?.trim() ?? '');
        return number === undefined ? null : Number(number);
      }
    : (element: JsonNode): Value => textOf(element) ?? 'null';
  return lift(arrayOf(areNumbers[0] ? 'double' : 'string'), [text], (json: Value) => jsonElements(json).map(read));
}

const STATE = arrayOf('mixed');
const pack = (values: readonly Expression[]): Expression =>
  lift(STATE, values, (...state: Value[]) => state, { takesNulls: true });
const unpack = (state: Expression, index: number, type: DataType): Expression =>
  lift(type, [state], (values: Value[]) => values[index]);
const converted = (value: Expression, type: DataType): Expression =>
  elementOf(type) ? { ...value, type } : cast(value, type);

export function foldPlan(input: Plan, array: Expression, steps: readonly ForeachAssignment[], binder: Binder): Plan {
  const targets = [...new Map(steps.map(({ target }) => [target.name, binder.field(target, input.scope)])).values()];
  const element = { type: elementOf(array.type) ?? 'undefined', scale: array.scale };
  const parameters = [{ type: STATE }, element, { type: 'int' as const }];

  /** Binds the values of the targets after one element, given their types before it. */
  function advance([state, item, index]: readonly Expression[], types: readonly DataType[]): Expression[] {
    let scope = input.scope.assign(ITEM, item).assign(ITER, index);
    for (const [at, { name }] of targets.entries()) scope = scope.assign(name, unpack(state, at, types[at]));
    for (const { target, value } of steps) {
      const [result, { fields, preparations }] = binder.isolated(() => binder.expression(value, scope));
      if (preparations.length > 0)
        throw new PplError('ARGUMENT', 'foreach cannot run a subsearch or rand() for each element.', value);
      // Here a cluster does not widen the sum of two ints.
      const staysInt =
        result.type === 'bigint' &&
        value.kind === 'arithmetic' &&
        fields.every((field) => field.value.type !== 'bigint');
      scope = scope.assign(target.name, staysInt ? cast(result, 'int') : result);
    }
    return targets.map(({ name }) => binder.field({ ...steps[0].target, name }, scope).value);
  }

  let types = targets.map(({ value }) => value.type);
  makeLambda(parameters, (values) => {
    types = advance(values, types).map(({ type }, at) => totalType(types[at], type));
    return values[0];
  });
  const convert = (values: readonly Expression[]): Expression =>
    pack(values.map((value, at) => converted(value, types[at])));
  const step = makeLambda(parameters, (values) => convert(advance(values, types)));
  const state = memoized(folded(array, convert(targets.map(({ value }) => value)), step));
  return {
    scope: targets.reduce((next, { name }, at) => next.assign(name, unpack(state, at, types[at])), input.scope),
    rows: input.rows,
  };
}
