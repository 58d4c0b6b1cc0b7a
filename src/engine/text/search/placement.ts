// What a cluster can hand to the index decides where a text query may stand, and what it does to the result.
import type * as Ast from '../../../language/ast/index.ts';

/** These change no row's place, so a later `head` still takes the best matches. */
const KEEP_ORDER = `search where eval fields table rename parse grok rex regex match fillnull replace convert
  fieldformat spath flatten nomv`.split(/\s+/);

/** After these, a row no longer stands for one row of the dataset. */
const MAKE_ROWS = ['stats', 'top', 'rare', 'chart', 'timechart', 'transpose', 'xyseries'];

type Role = 'wanted' | 'excluded';

const roles = new WeakMap<Ast.Expression, Role>();

/** Notes the calls in a `where` condition that an index could answer: those under nothing but and, or and not. */
export function pushDown(node: Ast.Expression, role: Role = 'wanted'): Ast.Expression {
  if (node.kind === 'call') roles.set(node, role);
  else if (node.kind === 'not') pushDown(node.operand, role === 'wanted' ? 'excluded' : 'wanted');
  else if (node.kind === 'logical' && node.operator !== 'xor') for (const one of node.operands) pushDown(one, role);
  return node;
}

/** Nothing for a call that is not pushed down. */
export const roleOf = (node: Ast.CallNode): Role | undefined => roles.get(node);

/**
 * A cluster returns the best matches first when it can ask the index for a limited number of rows, unsorted.
 * Otherwise it pages through all of them in the order of the documents.
 */
export function isRanked(commands: readonly string[]): boolean {
  return (commands.find((command) => !KEEP_ORDER.includes(command)) ?? 'head') === 'head';
}

export const keepsRows = (commands: readonly string[]): boolean => !commands.some((one) => MAKE_ROWS.includes(one));
