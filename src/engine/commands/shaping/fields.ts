import { PplError } from '../../../common/errors.ts';
import { namePattern } from '../../../common/name-pattern.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Binder } from '../../binder/binder.ts';
import type { Field, Scope } from '../../binder/scope.ts';
import { defineCommand } from '../definition.ts';

/** Resolves names and wildcard patterns to fields, without duplicates and in the order asked for. */
function select(nodes: readonly Ast.FieldNode[], scope: Scope, binder: Binder): Map<string, Field> {
  const fields = nodes.flatMap((node) => {
    if (!node.name.includes('*')) return binder.field(node, scope);
    const matches = namePattern(node.name);
    return scope.fields.filter(({ name }) => matches(name));
  });
  if (fields.length === 0) throw new PplError('NOT_FOUND', `No field matches ${nodes[0].name}.`, nodes[0]);
  return new Map(fields.map((field) => [field.name, field]));
}

export const fields = defineCommand({
  name: 'fields',
  aliases: ['table'],
  shape: 'fields',
  usage: 'fields [+|-] <field>, …',
  summary: 'Keeps the listed fields, in that order, or with - removes them. A * in a name matches any text.',
  examples: [
    {
      query: 'source=accounts | fields account_number, *name | head 2',
      rows: [
        [1, 'Kimberly', 'Ostrow'],
        [6, 'Tobias', 'Renwick'],
      ],
    },
    { query: 'source=travelers | fields - nearestAirport | head 2', rows: [['Rosalind'], ['Kofi']] },
  ],
  bind(node, input, binder) {
    const { scope, rows } = input;
    const [first] = node.fields;
    // Unlike `*` in backticks, a bare * does not list the members of structs beside them.
    if (!node.exclude && node.fields.length === 1 && first.name === '*' && first.to - first.from === 1) return input;
    const selected = select(node.fields, scope, binder);
    if (!node.exclude) return { scope: scope.with([...selected.values()], { projected: true }), rows };
    const kept = scope.fields.filter(({ name }) => !selected.has(name));
    if (kept.length === 0) throw new PplError('ARGUMENT', 'This would remove every field. Keep at least one.');
    return { scope: scope.with(kept), rows };
  },
});
