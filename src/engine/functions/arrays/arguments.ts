import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { arrayOf, type DataType, elementOf } from '../../../values/types.ts';
import { elementsOf, type Value } from '../../../values/value.ts';

import type { Call } from '../../binder/call.ts';
import { describeType } from '../../expressions/coercion.ts';
import { constant, type Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import type { ArraySource } from './rows.ts';

export interface ArrayValue extends ArraySource {
  readonly element: DataType;
}

/** Takes a value as an array. A multi-valued field is one too, although it has the type of its elements. */
export function asArray(value: Expression, what: string, node: Ast.Expression): ArrayValue {
  const element = elementOf(value.type);
  if (element || value.type === 'undefined') return { array: value, element: element ?? 'undefined' };
  if (value.type !== 'mixed' && !value.multiValued)
    throw new PplError('TYPE', `${what} needs an array, not ${describeType(value.type)}.`, node);
  const slot = value.isColumnRef && value.type !== 'mixed' ? value.slot : undefined;
  return { array: lift(arrayOf(value.type), [value], elementsOf), element: value.type, slot };
}

export function arrayArgument(call: Call, index = 0): ArrayValue {
  const node = call.node.args[index];
  return asArray(call.arg(node, 'any'), call.node.callee.name, node);
}

/** Builds an array by applying `convert` to each element. A value that is not an array counts as one element. */
export function mapElements(value: Expression, convert: (element: Expression) => Expression): Expression {
  const from = elementOf(value.type) ?? value.type;
  const { type } = convert({ ...constant(null, from), scale: value.scale });
  const one = (element: Value): Value => convert({ ...constant(element, from), scale: value.scale }).constant ?? null;
  return lift(arrayOf(type), [value], (whole: Value) =>
    type === from ? elementsOf(whole) : elementsOf(whole).map(one),
  );
}
