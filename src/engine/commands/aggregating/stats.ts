import { PplError } from '../../../common/errors.ts';
import { bindAggregate } from '../../aggregates/registry.ts';
import { bindGroupKeys } from '../../bind/group-keys.ts';
import { checkNotMetadata } from '../../bind/metadata.ts';
import { option } from '../../bind/options.ts';
import { newRows } from '../../bind/plan.ts';
import { aggregate } from '../../run/aggregation.ts';
import { sortedPositions } from '../../run/ordering.ts';
import { batchesOf } from '../../run/stream.ts';
import { defineCommand } from '../definition.ts';

const NO_EFFECT = 'Accepted and without effect, as on a cluster.';

export const stats = defineCommand({
  name: 'stats',
  shape: 'stats',
  usage: 'stats [bucket_nullable=false] <aggregate> [as <name>], … [by <field>, …]',
  summary: 'Sums up all the rows, or each group of them. Groups come in the order of their keys.',
  options: {
    bucket_nullable: option.flag('Whether rows with a null key form a group. The default is true.'),
    partitions: option.integer(NO_EFFECT),
    allnum: option.flag(NO_EFFECT),
    delim: option.text(NO_EFFECT),
    dedup_splitvalues: option.flag(NO_EFFECT),
  },
  examples: [
    {
      query: 'source=weblogs | stats count() as requests by level',
      rows: [
        [253, 'ERROR'],
        [4564, 'INFO'],
        [177, 'WARN'],
      ],
    },
  ],
  bind(node, input, binder, { bucket_nullable: keepNullKeys = binder.settings.legacyPreferred }) {
    for (const { key, from } of node.options) {
      const [leads, trails] = [from < node.aggregates[0].value.from, key.name === 'dedup_splitvalues'];
      if (leads === trails)
        throw new PplError('SYNTAX', `${key.name} goes ${leads ? 'after' : 'before'} the aggregates.`, key);
    }
    for (const { alias } of node.aggregates) if (alias) checkNotMetadata(alias.name, alias);
    const aggregates = node.aggregates.map(({ value }) => bindAggregate(value, input.scope, binder));
    const keys = bindGroupKeys(node.by, input.scope, binder);
    const { fields, frameOf } = newRows([
      ...node.aggregates.map(({ alias, text }, index) => ({ name: alias?.name ?? text, ...aggregates[index] })),
      ...keys.map(({ name, value }) => ({ name, ...value })),
    ]);
    return {
      scope: input.scope.with(fields),
      async *rows(run) {
        const groups = await aggregate(input.rows(run), keys, aggregates, keepNullKeys);
        const order = await sortedPositions(groups.keys, groups.length, run);
        const columns = [...groups.results, ...groups.keys.map(({ vector }) => vector)];
        yield* batchesOf(frameOf(groups.length, columns).take(order), run);
      },
    };
  },
});
