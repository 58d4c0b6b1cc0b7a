import type * as Ast from '../../../language/ast/index.ts';
import { isOrdered } from '../../../values/types.ts';
import { nestedParentOf } from '../../binder/members.ts';
import type { Plan } from '../../binder/plan.ts';
import { cast } from '../../expressions/cast.ts';
import { memoized } from '../../expressions/expression.ts';
import { expanded } from '../shaping/expand.ts';
/**
 * Gives a row for each element of a nested field, if all the group keys are its members: a cluster then groups the
 * elements, not the documents. The members keep their mapped types.
 */
export function byNestedElements(input: Plan, keys: readonly Ast.Term[]): Plan {
  const parents = keys.map(({ value }) =>
    value.kind === 'field' ? nestedParentOf(value.name, input.scope) : undefined,
  );
  const [parent] = parents;
  if (!parent || parents.some((other) => other !== parent)) return input;
  const { scope, rows } = expanded(input, { ...keys[0].value, name: parent.name }, parent.value, parent.name);
  const members = input.scope.fields.flatMap(({ name, value: { type } }) => {
    const member = name.startsWith(`${parent.name}.`) && isOrdered(type) && scope.find(name);
    return member ? { name, value: memoized(cast(member.value, type)) } : [];
  });
  return { scope: scope.with([...scope.fields, ...members]), rows };
}
