import { at } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { comparable } from '../expressions/comparison.ts';
import type { Expression } from '../expressions/expression.ts';

import type { Binder } from './binder.ts';
import type { Field, Scope } from './scope.ts';

/**
 * A condition over two sides, split up for a hash join.
 * The foreign side has the `foreign` fields, and the local side the rest.
 */
export interface SplitCondition {
  readonly equalities: [local: Expression, foreign: Expression][];
  /** The conjuncts that use only the local side, and can be pushed down to it. */
  readonly local: Ast.Expression[];
  readonly others: Ast.Expression[];
  /** The foreign side's fields that the condition uses outside subsearches. */
  readonly foreignFields: Field[];
}

export function conjunctsOf(node: Ast.Expression): Ast.Expression[] {
  return node.kind === 'logical' && node.operator === 'and' ? node.operands.flatMap(conjunctsOf) : [node];
}

export function containsSubsearch(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return ('kind' in node && node.kind === 'subsearch') || Object.values(node).some(containsSubsearch);
}

export function splitCondition(condition: Ast.Expression, scope: Scope, binder: Binder): SplitCondition {
  const split: SplitCondition = { equalities: [], local: [], others: [], foreignFields: [] };
  function sideOf(node: Ast.Expression): { value: Expression; side: 'local' | 'foreign' | 'both' } {
    const [value, { fields, preparations }] = binder.isolated(() => binder.expression(node, scope));
    const foreign = fields.filter((field) => field.foreign);
    split.foreignFields.push(...foreign);
    const mixed = preparations.length > 0 || (foreign.length > 0 && foreign.length < fields.length);
    return { value, side: mixed ? 'both' : foreign.length > 0 ? 'foreign' : 'local' };
  }
  for (const node of conjunctsOf(condition)) {
    // Binding a subsearch twice at each level would take exponential time.
    if (containsSubsearch(node)) split.others.push(node);
    else if (sideOf(node).side === 'local') split.local.push(node);
    else {
      const sides = node.kind === 'comparison' && node.operator === '=' ? [sideOf(node.left), sideOf(node.right)] : [];
      const [local, foreign] = ['local', 'foreign'].map((wanted) => sides.find(({ side }) => side === wanted));
      if (local && foreign) split.equalities.push(at(node, () => comparable(local.value, foreign.value)));
      else split.others.push(node);
    }
  }
  return split;
}
