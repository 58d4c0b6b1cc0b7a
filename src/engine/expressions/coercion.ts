// Implicit type conversions.
import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { type DataType, isInteger, isNumeric, isTemporal, typeName, widerNumeric } from '../../values/types.ts';
import { cast } from './cast.ts';
import type { Expression } from './expression.ts';
import { singleValued } from './multi-valued.ts';

/** What an argument must be: a type, any number, any integer, or anything. */
export type ExpectedType = DataType | 'number' | 'integer' | 'any';

/** The type that holds values of both, if there is one. */
export function commonType(a: DataType, b: DataType): DataType | undefined {
  if (a === b || b === 'undefined') return a;
  if (a === 'undefined') return b;
  if (a === 'mixed' || b === 'mixed') return isNumeric(a) || isNumeric(b) ? 'double' : a === 'mixed' ? b : a;
  if (isTemporal(a) && isTemporal(b)) return 'timestamp';
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const wider = widerNumeric(a, b);
  return wider === 'float' && (a === 'decimal' || b === 'decimal') ? 'double' : wider;
}

export function commonTypeOf(types: readonly DataType[]): DataType | undefined {
  return types.reduce<DataType | undefined>((a, b) => a && commonType(a, b), 'undefined');
}

/** Converts the expressions to their common type, or throws an error in which `what` names them. */
export function unify(expressions: readonly Expression[], what: string): Expression[] {
  const types = expressions.map(({ type }) => type);
  if (commonTypeOf(types)) return unifyOrStringify(expressions);
  const names = [...new Set(types.filter((type) => type !== 'undefined').map(typeName))];
  throw new PplError('TYPE', `${what} must have one type, but they are ${listOf(names, 'and')}. Use cast(… as …).`);
}

/** Converts the expressions to their common type, or to strings if they have none. */
export function unifyOrStringify(expressions: readonly Expression[]): Expression[] {
  const common = commonTypeOf(expressions.map(({ type }) => type)) ?? 'string';
  return expressions.map((expression) => cast(singleValued(expression), common));
}

/** Whether some of the types are times and the others are other times or text, which a cluster makes into strings. */
export function mixesTimes(types: readonly DataType[]): boolean {
  const distinct = [...new Set(types)].filter((type) => type !== 'undefined');
  return distinct.length > 1 && distinct.every((type) => isTemporal(type) || type === 'string');
}

/** As `unifyOrStringify`, for a function's alternatives or elements, where a date beside a timestamp is a string too. */
export function unifyValues(values: readonly Expression[]): Expression[] {
  if (!mixesTimes(values.map(({ type }) => type))) return unifyOrStringify(values);
  return values.map((value) => cast(singleValued(value), 'string'));
}

/** Converts an expression to the wanted type, or returns undefined if there is no implicit conversion. */
export function coerce(expression: Expression, wanted: ExpectedType): Expression | undefined {
  if (wanted === 'any') return expression;
  const { type } = expression;
  if (wanted === 'integer' && isInteger(type)) return singleValued(expression);
  if (wanted === 'number' && isNumeric(type)) return singleValued(expression);
  const target = wanted === 'integer' ? 'int' : wanted === 'number' ? 'double' : wanted;
  const allowed =
    type === target ||
    type === 'mixed' ||
    commonType(type, target) === target ||
    (type === 'string' && (['double', 'boolean', 'ip', 'binary'].includes(target) || isTemporal(target))) ||
    (isTemporal(type) && (target === 'string' || isTemporal(target)));
  return allowed ? cast(singleValued(expression), target) : undefined;
}

/** Names a type with its article, for messages: "a string", "an int". */
export function describeType(wanted: ExpectedType): string {
  const name = wanted === 'number' || wanted === 'integer' || wanted === 'any' ? wanted : typeName(wanted);
  if (name === 'undefined') return 'null';
  if (name === 'mixed') return 'a value of varying type';
  return `${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}`;
}

/** Returns the scale (digits after the point) that a decimal needs to hold any of these values. */
export function widestScale(values: readonly Expression[]): number | undefined {
  return values.some(({ scale }) => scale !== undefined)
    ? Math.max(...values.map(({ scale }) => scale ?? 0))
    : undefined;
}
