// A relevance function may stand only where a cluster can push it down to the index.
import type * as Ast from '../../language/ast/index.ts';

type Polarity = 'wanted' | 'excluded';

const polarities = new WeakMap<Ast.Expression, Polarity>();

/** Notes the calls in a `where` condition that an index could answer: those under nothing but and, or and not. */
export function pushDown(node: Ast.Expression, role: Polarity = 'wanted'): Ast.Expression {
  if (node.kind === 'call') polarities.set(node, role);
  else if (node.kind === 'not') pushDown(node.operand, role === 'wanted' ? 'excluded' : 'wanted');
  else if (node.kind === 'logical' && node.operator !== 'xor') for (const one of node.operands) pushDown(one, role);
  return node;
}

/** Nothing for a call that is not pushed down. */
export const polarityOf = (node: Ast.CallNode): Polarity | undefined => polarities.get(node);
