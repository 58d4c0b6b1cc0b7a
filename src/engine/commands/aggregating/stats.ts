import { PplError } from '../../../common/errors.ts';
import { bindAggregate } from '../../aggregates/registry.ts';
import { bindGroupKeys, span } from '../../binder/group-keys.ts';
import { checkNotMetadata } from '../../binder/metadata.ts';
import { option } from '../../binder/options.ts';
import { defineCommand } from '../definition.ts';
import { groupedPlan } from './grouped.ts';
import { BUCKET_NULLABLE } from './windows.ts';

const NO_EFFECT = 'Accepted and without effect, as on a cluster.';

export const stats = defineCommand({
  name: 'stats',
  shape: 'stats',
  usage:
    'stats [bucket_nullable=false] <aggregate> [as <name>], … [by [span(<field>, <width>) [as <name>],] <field>, …]',
  summary: 'Sums up all the rows, or each group of them. Groups come in the order of their keys.',
  calls: [span],
  options: {
    bucket_nullable: BUCKET_NULLABLE,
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
  bind(node, input, binder, { bucket_nullable: keepsNull = binder.settings.legacyPreferred }) {
    for (const { key, from } of node.options) {
      const [leads, trails] = [from < node.aggregates[0].value.from, key.name === 'dedup_splitvalues'];
      if (leads === trails)
        throw new PplError('SYNTAX', `${key.name} goes ${leads ? 'after' : 'before'} the aggregates.`, key);
    }
    for (const { alias } of node.aggregates) if (alias) checkNotMetadata(alias.name, alias);
    const aggregates = node.aggregates.map(({ value, alias, text }) => ({
      ...bindAggregate(value, input.scope, binder),
      name: alias?.name ?? text,
    }));
    return groupedPlan(input, bindGroupKeys(node.by, input.scope, binder, keepsNull), aggregates, 'stats');
  },
});
