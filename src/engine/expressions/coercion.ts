// The conversions that PPL makes without being asked.
import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { type DataType, isInteger, isNumeric, isTemporal, typeName, widerNumeric } from '../../table/types.ts';
import { cast } from './cast.ts';
import type { Expression } from './expression.ts';
import { single } from './multi-valued.ts';

/** What an argument must be: a type, any number, any integer, or anything. */
export type Wanted = DataType | 'number' | 'integer' | 'any';

/** The type that holds values of both, if there is one. */
export function commonType(a: DataType, b: DataType): DataType | undefined {
  if (a === b || b === 'undefined') return a;
  if (a === 'undefined') return b;
  if (isTemporal(a) && isTemporal(b)) return 'timestamp';
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const wider = widerNumeric(a, b);
  return wider === 'float' && (a === 'decimal' || b === 'decimal') ? 'double' : wider;
}

/** Converts them all to their common type. `what` names them in the error. */
export function unify(expressions: readonly Expression[], what: string): Expression[] {
  const types = expressions.map(({ type }) => type);
  const common = types.reduce<DataType | undefined>((a, b) => a && commonType(a, b), 'undefined');
  if (common) return expressions.map((expression) => cast(single(expression), common));
  const names = [...new Set(types.filter((type) => type !== 'undefined').map(typeName))];
  throw new PplError('TYPE', `${what} must have one type, but they are ${listOf(names, 'and')}. Use cast(… as …).`);
}

/** The expression as the wanted kind of value, or nothing if it is not converted unasked. */
export function coerce(expression: Expression, wanted: Wanted): Expression | undefined {
  if (wanted === 'any') return expression;
  const { type } = expression;
  if (wanted === 'integer' && isInteger(type)) return single(expression);
  if (wanted === 'number' && isNumeric(type)) return single(expression);
  const target = wanted === 'integer' ? 'int' : wanted === 'number' ? 'double' : wanted;
  const allowed =
    type === target ||
    commonType(type, target) === target ||
    (type === 'string' && (['double', 'boolean', 'ip', 'binary'].includes(target) || isTemporal(target))) ||
    (isTemporal(type) && (target === 'string' || isTemporal(target)));
  return allowed ? cast(single(expression), target) : undefined;
}

/** `a string`, `an int`. */
export function described(wanted: Wanted): string {
  const name = wanted === 'number' || wanted === 'integer' || wanted === 'any' ? wanted : typeName(wanted);
  if (name === 'undefined') return 'null';
  return `${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}`;
}
