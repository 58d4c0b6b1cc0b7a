import type * as Ast from '../../language/ast/index.ts';
import type { Scope } from './scope.ts';

/** Makes a column of each member of a struct among `columns`, for a command that works on whole columns. */
export function withMembersAsColumns(scope: Scope, columns: readonly Ast.Expression[]): Scope {
  return columns.reduce((next, column) => {
    const member =
      column.kind === 'field' && column.name.includes('.') && !next.has(column.name) && next.findLocal(column.name);
    if (!member || next.fields.includes(member)) return next;
    return next.with([...next.fields, { name: column.name, value: member.value }]);
  }, scope);
}
