import { at } from '../../../common/errors.ts';
import { bindDatasets } from '../../binder/datasets.ts';
import { unify } from '../../expressions/coercion.ts';
import { comparable } from '../../expressions/comparison.ts';
import { memoized } from '../../expressions/expression.ts';
import { coalesce } from '../../functions/nulls.ts';
import { hashJoin, type Join } from '../../operators/join/hash-join.ts';
import { defineCommand } from '../definition.ts';
import { throughLink } from './sides.ts';

export const lookup = defineCommand({
  name: 'lookup',
  shape: 'lookup',
  usage: 'lookup <dataset> <its key> [as <our key>], … [replace|append <its field> [as <our field>], …]',
  summary: 'Adds fields from the matching row of another dataset. With append, it fills only nulls.',
  examples: [
    {
      query:
        'source=travelers | lookup airports airport as nearestAirport replace city | sort name | fields name, city | head 2',
      rows: [
        ['Annika', 'Frankfurt'],
        ['Haruto', 'Tokyo'],
      ],
    },
  ],
  bind({ dataset, keys, output }, input, binder) {
    const { scope } = input;
    const other = bindDatasets([dataset], binder);
    const pairs = keys.map(({ field, alias }) =>
      at(field, () => comparable(binder.field(alias, scope).value, binder.field(field, other.scope).value)),
    );
    const provided = output
      ? output.fields.map(({ field, alias }) => ({ name: alias.name, value: binder.field(field, other.scope).value }))
      : other.scope.fields.filter(({ name }) => !keys.some(({ field }) => field.name === name));
    const rightLink = Symbol('lookup');
    const added = throughLink(provided, rightLink).map((field) => {
      const own = output?.mode === 'append' && scope.has(field.name) ? scope.find(field.name) : undefined;
      if (!own) return field;
      return {
        name: field.name,
        value: memoized(coalesce(unify([own.value, field.value], `The two fields ${field.name}`))),
      };
    });
    const names = new Set(added.map(({ name }) => name));
    const fields = [...scope.fields.filter(({ name }) => !names.has(name)), ...added];
    const join: Join = { type: 'left', leftLink: Symbol('unused'), rightLink, keys: pairs, width: fields.length };
    return {
      scope: scope.with(fields),
      rows: (context) => hashJoin(input.rows(context), other.rows(context), join, context),
    };
  },
});
