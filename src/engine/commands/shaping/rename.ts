import { PplError } from '../../../common/errors.ts';
import { namePattern, wildcardParts } from '../../../common/name-pattern.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Field } from '../../binder/scope.ts';
import { defineCommand } from '../definition.ts';

const countStars = (name: string): number => name.split('*').length - 1;

function checkWildcards({ field, alias }: Ast.Renaming): void {
  if (countStars(field.name) > 0 && countStars(field.name) !== countStars(alias.name)) {
    throw new PplError('ARGUMENT', `The new name needs as many * as ${field.name} has.`, alias);
  }
  const doubled = [field, alias].find(({ name }) => name.includes('**'));
  if (doubled) throw new PplError('ARGUMENT', 'Two * cannot stand side by side.', doubled);
}

function newName({ field, alias }: Ast.Renaming, name: string): string {
  const parts = wildcardParts(field.name, name);
  return alias.name.replace(/\*/g, (star) => parts.shift() ?? star);
}

/** Applies one renaming. A field that already has the new name is dropped, even if there is nothing to rename. */
function apply(renaming: Ast.Renaming, fields: readonly Field[]): Field[] {
  const matches = namePattern(renaming.field.name);
  const renamed = new Map(
    fields.filter(({ name }) => matches(name)).map((field) => [newName(renaming, field.name), field]),
  );
  const newNames = new Map([...renamed].map(([name, field]) => [field, name]));
  return fields.flatMap((field) => {
    const name = newNames.get(field);
    if (name !== undefined) return { ...field, name };
    return matches(field.name) || renamed.has(field.name) || field.name === renaming.alias.name ? [] : field;
  });
}

export const rename = defineCommand({
  name: 'rename',
  shape: 'rename',
  usage: 'rename <field> as <name>, …',
  summary: 'Gives fields new names. A * on both sides renames every field that matches.',
  examples: [
    {
      query: 'source=accounts | rename *name as *_name | fields first_name, last_name | head 2',
      rows: [
        ['Kimberly', 'Ostrow'],
        ['Tobias', 'Renwick'],
      ],
    },
  ],
  bind({ renamings }, input, binder) {
    let { scope } = input;
    for (const renaming of renamings) {
      checkWildcards(renaming);
      const { field } = renaming;
      if (!field.name.includes('*') && !scope.has(field.name)) {
        const error = scope.notFound(field);
        binder.warn('UNKNOWN_FIELD', `${error.message} As on a cluster, nothing is renamed.`, error);
      }
      scope = scope.with(apply(renaming, scope.fields));
    }
    return { scope, rows: input.rows };
  },
});
