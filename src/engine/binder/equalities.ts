import { at } from '../../common/errors.ts';
import type * as Ast from '../../language/ast/index.ts';
import { comparable } from '../expressions/comparison.ts';
import type { Expression } from '../expressions/expression.ts';

import type { Binder } from './binder.ts';
import type { Field, Scope } from './scope.ts';

/** A condition over two sides, taken apart for a hash join. The far side is the one whose fields are `foreign`. */
export interface SplitCondition {
  readonly equalities: [near: Expression, far: Expression][];
  /** Conditions on the near side alone. */
  readonly near: Ast.Expression[];
  readonly others: Ast.Expression[];
  /** The far side's fields that the condition uses outside subsearches. */
  readonly farFields: Field[];
}

export function conjunctsOf(node: Ast.Expression): Ast.Expression[] {
  return node.kind === 'logical' && node.operator === 'and' ? node.operands.flatMap(conjunctsOf) : [node];
}

export function holdsSubsearch(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return ('kind' in node && node.kind === 'subsearch') || Object.values(node).some(holdsSubsearch);
}

export function splitCondition(condition: Ast.Expression, scope: Scope, binder: Binder): SplitCondition {
  const split: SplitCondition = { equalities: [], near: [], others: [], farFields: [] };
  function sideOf(node: Ast.Expression): { value: Expression; side: 'near' | 'far' | 'both' } {
    const [value, { fields, preparations }] = binder.isolated(() => binder.expression(node, scope));
    const far = fields.filter((field) => field.foreign);
    split.farFields.push(...far);
    const mixed = preparations.length > 0 || (far.length > 0 && far.length < fields.length);
    return { value, side: mixed ? 'both' : far.length > 0 ? 'far' : 'near' };
  }
  for (const node of conjunctsOf(condition)) {
    // Binding a subsearch twice at each level would take exponential time.
    if (holdsSubsearch(node)) split.others.push(node);
    else if (sideOf(node).side === 'near') split.near.push(node);
    else {
      const sides = node.kind === 'comparison' && node.operator === '=' ? [sideOf(node.left), sideOf(node.right)] : [];
      const [near, far] = ['near', 'far'].map((wanted) => sides.find(({ side }) => side === wanted));
      if (near && far) split.equalities.push(at(node, () => comparable(near.value, far.value)));
      else split.others.push(node);
    }
  }
  return split;
}
