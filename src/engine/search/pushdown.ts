// Predicate pushdown. A relevance function is allowed only where a cluster can push it down to the index.
import type * as Ast from '../../language/ast/index.ts';

type Polarity = 'wanted' | 'excluded';

const polarities = new WeakMap<Ast.Expression, Polarity>();

/** Records the parts of a `where` condition that an index could answer: those under nothing but and, or and not. */
export function pushDown(node: Ast.Expression, polarity: Polarity = 'wanted'): Ast.Expression {
  polarities.set(node, polarity);
  if (node.kind === 'not') pushDown(node.operand, polarity === 'wanted' ? 'excluded' : 'wanted');
  else if (node.kind === 'logical' && node.operator !== 'xor') for (const one of node.operands) pushDown(one, polarity);
  return node;
}

/** Returns whether a pushed-down condition is wanted or negated, or undefined if it is not pushed down. */
export const polarityOf = (node: Ast.Expression): Polarity | undefined => polarities.get(node);
