import { PplError } from '../../../common/errors.ts';
import { listOf, plural } from '../../../common/wording.ts';
import { quoteField } from '../../../language/names.ts';
import { defineCommand } from '../definition.ts';

export const flatten = defineCommand({
  name: 'flatten',
  shape: 'derive',
  usage: 'flatten <struct> [as (<name>, …)]',
  summary: "Adds each member of a struct as a field, in the order of the members' names.",
  examples: [{ query: 'source=weblogs | flatten geo | fields city, country | head 1', rows: [['Pune', 'IN']] }],
  bind({ field, aliases }, { scope, rows }, binder) {
    binder.field(field, scope);
    const members = scope.fields
      .filter(({ name }) => name.startsWith(`${field.name}.`))
      .map(({ name, value }) => ({ name: name.slice(field.name.length + 1), value }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    if (aliases.length > 0 && aliases.length !== members.length) {
      const names =
        members.length > 0
          ? `: ${listOf(
              members.map(({ name }) => quoteField(name)),
              'and',
            )}`
          : '';
      const message = `as gives ${plural(aliases.length, 'name')}, but ${quoteField(field.name)} has ${plural(members.length, 'member')}${names}.`;
      throw new PplError('ARGUMENT', message, { from: aliases[0].from, to: aliases[aliases.length - 1].to });
    }
    if (members.length === 0) {
      binder.warn(
        'NO_EFFECT',
        `flatten finds no members of ${quoteField(field.name)}. It needs a struct, and must come before fields.`,
      );
    }
    return {
      scope: members.reduce((next, { name, value }, index) => next.append(aliases[index]?.name ?? name, value), scope),
      rows,
    };
  },
});
