import type * as Ast from '../../language/ast/index.ts';
import type { Scope } from './scope.ts';

function namedColumns(node: Ast.Command): readonly Ast.Expression[] {
  switch (node.shape) {
    case 'rename':
      return node.renamings.map(({ field }) => field);
    case 'fillnull':
      return [...node.fields, ...node.assignments.map(({ target }) => target)];
    case 'replace':
    case 'join':
      return node.fields;
    case 'lookup':
      return node.keys.map(({ alias }) => alias);
    case 'stats':
      return node.command.name === 'streamstats' ? node.by.map(({ value }) => value) : [];
    case 'plain':
      return ['addtotals', 'mvcombine'].includes(node.command.name) ? node.args : [];
    default:
      return [];
  }
}

/** Some commands work on whole columns. As on a cluster, a struct's member that one of them names becomes a column. */
export function withNamedMembers(scope: Scope, node: Ast.Command): Scope {
  return namedColumns(node).reduce((next, column) => {
    const member =
      column.kind === 'field' && column.name.includes('.') && !next.has(column.name) && next.findHere(column.name);
    if (!member || next.fields.includes(member)) return next;
    return next.with([...next.fields, { name: column.name, value: member.value }]);
  }, scope);
}
