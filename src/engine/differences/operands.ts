// What rules ask about a call and its operands.
import type { DataType } from '../../values/types.ts';
import type { BoundExpression } from './bound.ts';

/** Finds what one of an expression's own arguments or operands was bound to. */
export const operandAt = (
  { operands }: BoundExpression,
  node: BoundExpression['node'] | undefined,
): BoundExpression | undefined => operands.find((operand) => operand.node === node);

/** Whether an expression is a call of one of some functions. */
export const isCallOf = ({ node }: BoundExpression, names: readonly string[]): boolean =>
  node.kind === 'call' && names.includes(node.callee.name);

/** Lists the names and aliases of some functions. */
export const namesOf = (entries: readonly { name: string; aliases?: readonly string[] }[]): string[] =>
  entries.flatMap(({ name, aliases = [] }) => [name, ...aliases]);

/** Lists the types of some values, without that of a bare null or of a value whose type is not known. */
export const typesOf = (values: readonly BoundExpression[]): DataType[] =>
  [...new Set(values.map(({ type }) => type))].filter((type) => type !== 'undefined' && type !== 'mixed');

/** Lists the results of `if` or `case`, or all the arguments of another call. */
export const valuesIn = (call: BoundExpression): readonly BoundExpression[] =>
  isCallOf(call, ['if', 'case'])
    ? call.operands.filter((_, index) => index % 2 === 1 || index === call.operands.length - 1)
    : call.operands;
