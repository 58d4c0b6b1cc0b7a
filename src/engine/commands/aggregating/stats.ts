import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { bindAggregate } from '../../aggregates/registry.ts';
import type { Binder } from '../../binder/binder.ts';
import { bindWrittenKeys, span, withoutRepeats } from '../../binder/group-keys.ts';
import { checkNotMetadata } from '../../binder/metadata.ts';
import { assignedValue, rangedFieldOf } from '../../binder/named-ranges.ts';
import { option } from '../../binder/options.ts';
import type { Field } from '../../binder/scope.ts';
import type { GroupKey } from '../../operators/aggregate/hash-aggregate.ts';
import { defineCommand } from '../definition.ts';
import { groupedPlan } from './grouped.ts';
import { byNestedElements } from './nested.ts';
import { BUCKET_NULLABLE } from './windows.ts';

const NO_EFFECT = 'Accepted and without effect, as on a cluster.';

/** Names the aggregates' columns. As on a cluster, one whose name a key or another aggregate has gets `_0`, `_1`, …. */
function columnNames(terms: readonly Ast.Term[], keys: readonly GroupKey[]): string[] {
  const owners = new Map<string, string | undefined>(keys.map(({ name }) => [name, undefined]));
  return terms.map(({ alias, text }) => {
    const wanted = alias?.name ?? text;
    let name = wanted;
    for (let suffix = 0; owners.has(name) && owners.get(name) !== text; suffix++) name = `${wanted}_${suffix}`;
    owners.set(name, text);
    return name;
  });
}

/** Marks the keys of named ranges that follow a time cut into `bins`. A cluster cuts the times first, and then each bin. */
function withSharedBuckets(keys: readonly GroupKey[], binder: Binder): readonly GroupKey[] {
  const binned = keys.findIndex(({ value }) => value.deferredKey);
  if (binned < 0) return keys;
  return keys.map((key, index) => {
    const choice = index > binned && assignedValue(binder.commandsSoFar, key.name);
    return choice && rangedFieldOf(choice) ? { ...key, sharesBuckets: true } : key;
  });
}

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
    const source = byNestedElements(input, node.by);
    const bound = node.aggregates.map(({ value }) => bindAggregate(value, source.scope, binder));
    const written = bindWrittenKeys(node.by, source.scope, binder, keepsNull);
    const keys = withSharedBuckets(withoutRepeats(written), binder);
    const names = columnNames(node.aggregates, keys);
    const aggregates = bound.map((aggregate, index) => ({ ...aggregate, name: names[index] }));
    const grouped = groupedPlan(source, keys, aggregates, 'stats');
    // A key that is written twice groups once, and is shown twice.
    const repeats = written.filter(({ name }, index) => written.findIndex((key) => key.name === name) < index);
    const scope = repeats.reduce(
      (next, { name }) => next.append(name, (next.find(name) as Field).value),
      grouped.scope,
    );
    return { ...grouped, scope };
  },
});
