import { PplError } from '../../../common/errors.ts';
import { elementOf } from '../../../values/types.ts';
import { arrayOfValues } from '../../aggregates/lists.ts';
import { onlyField, option } from '../../binder/options.ts';
import { newRows } from '../../binder/plan.ts';
import { batchesOf } from '../../exec/stream.ts';
import { aggregate } from '../../operators/aggregate/hash-aggregate.ts';
import { defineCommand } from '../definition.ts';

export const mvcombine = defineCommand({
  name: 'mvcombine',
  shape: 'plain',
  usage: 'mvcombine <field>',
  summary: "Merges rows that differ only in one field, and gathers that field's values into an array.",
  options: { delim: option.text('Accepted and without effect, as on a cluster.') },
  examples: [
    {
      query: 'source=accounts | head 3 | fields gender, age | mvcombine age',
      rows: [
        ['F', [32, 46]],
        ['M', [39]],
      ],
    },
  ],
  bind(node, input, binder) {
    const field = onlyField(node);
    const target = binder.field(field, input.scope);
    if (elementOf(target.value.type))
      throw new PplError('TYPE', 'mvcombine gathers single values, and this is an array already.', field);
    const combined = arrayOfValues(target.value);
    const others = input.scope.fields.filter(({ name }) => name !== target.name);
    const keys = others.map(({ name, value }) => ({
      name,
      value: { ...value, allValues: undefined },
      keepsNull: true,
    }));
    const position = input.scope.has(target.name) ? input.scope.fields.indexOf(target) : others.length;
    const schema = others.map(({ name, value: { type, scale, multiValued } }) => ({ name, type, scale, multiValued }));
    const { fields, batchOf } = newRows([...schema, { name: target.name, type: combined.type }]);
    return {
      scope: input.scope.with(fields.slice(0, -1).toSpliced(position, 0, fields[others.length])),
      async *rows(context) {
        const groups = await aggregate(input.rows(context), keys, [combined], context, 'dense');
        yield* batchesOf(
          batchOf(groups.length, [...groups.keys.map(({ vector }) => vector), ...groups.results]),
          context,
        );
      },
    };
  },
});
