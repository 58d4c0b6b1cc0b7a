import type * as Ast from '../../language/ast/index.ts';
import { elementOf } from '../../values/types.ts';
import type { Field, Scope } from './scope.ts';

/** Makes a column of each member of a struct among `columns`, for a command that works on whole columns. */
export function withMembersAsColumns(scope: Scope, columns: readonly Ast.Expression[]): Scope {
  return columns.reduce((next, column) => {
    const member =
      column.kind === 'field' && column.name.includes('.') && !next.has(column.name) && next.findLocal(column.name);
    if (!member || next.fields.includes(member)) return next;
    return next.with([...next.fields, { name: column.name, value: member.value }]);
  }, scope);
}

/** Finds the stored field, mapped as `nested`, of which a name is a member. */
export function nestedParentOf(name: string, scope: Scope): Field | undefined {
  if (!name.includes('.') || !scope.has(name)) return undefined;
  return scope.fields.findLast(
    (field) => field.index && elementOf(field.value.type) === 'struct' && name.startsWith(`${field.name}.`),
  );
}
