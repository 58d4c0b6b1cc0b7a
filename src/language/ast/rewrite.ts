import type { Range } from '../../common/errors.ts';
import type { Command } from './commands.ts';
import type { CallNode, Expression } from './expressions.ts';
import type { SearchExpression } from './search.ts';

/** Makes a synthetic call node, whose errors point at the given range. */
export function callOf(name: string, args: readonly Expression[], { from, to }: Range): CallNode {
  return { kind: 'call', callee: { name, from, to }, args, separators: args.slice(1).map(() => ','), from, to };
}

/**
 * Copies an expression, substituting each node for which `replace` returns another. It does not descend into a replaced
 * node.
 */
export function rewrite(root: Expression, replace: (node: Expression) => Expression | undefined): Expression {
  function copy(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(copy);
    if (typeof part !== 'object' || part === null) return part;
    const other = 'kind' in part ? replace(part as Expression) : undefined;
    return other ?? Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copy(value)]));
  }
  return copy(root) as Expression;
}

export function someNode(root: Expression, test: (node: Expression) => boolean): boolean {
  let found = false;
  rewrite(root, (node) => {
    found ||= test(node);
    return found ? node : undefined;
  });
  return found;
}

type Node = Command | Expression | SearchExpression;

/** Lists every command and expression in a part of the AST, with those of its subsearches. */
export function nodesIn(part: unknown): Node[] {
  if (typeof part !== 'object' || part === null) return [];
  const below = Object.values(part).flatMap(nodesIn);
  return 'kind' in part || 'shape' in part ? [part as Node, ...below] : below;
}

/** Whether any name or string in a part of the AST passes the test. Some options take a field's name as a string. */
export function someName(part: unknown, test: (name: string) => boolean): boolean {
  if (typeof part === 'string') return test(part);
  return typeof part === 'object' && part !== null && Object.values(part).some((child) => someName(child, test));
}
