import type { Aggregate } from '../../aggregates/definition.ts';
import { newRows, type Plan } from '../../bind/plan.ts';
import { aggregate, type GroupKey } from '../../run/aggregation.ts';
import { sortedPositions } from '../../run/ordering.ts';
import { batchesOf } from '../../run/stream.ts';

export interface NamedAggregate extends Aggregate {
  readonly name: string;
}

/** One row for each group, in the order of the keys. `stats` puts the aggregates and the null keys first. */
export function groupedPlan(
  input: Plan,
  keys: readonly GroupKey[],
  aggregates: readonly NamedAggregate[],
  layout: 'stats' | 'chart',
): Plan {
  const arrange = <T>(results: readonly T[], groups: readonly T[]): T[] =>
    layout === 'stats' ? [...results, ...groups] : [...groups, ...results];
  const { fields, frameOf } = newRows(
    arrange<Parameters<typeof newRows>[0][number]>(
      aggregates,
      keys.map(({ name, value: { type, scale } }) => ({ name, type, scale })),
    ),
  );
  const keyFields = layout === 'stats' ? fields.slice(aggregates.length) : fields.slice(0, keys.length);
  const order = keyFields.map(({ value }) => ({ value, descending: false }));
  return {
    scope: input.scope.with(fields),
    order: layout === 'chart' && keys.length > 0 ? order : undefined,
    async *rows(run, _limit, sortKeys) {
      // A stats before this one then need not sort its groups.
      const unsorted = aggregates.every(({ anyOrder }) => anyOrder) ? [] : undefined;
      const groups = await aggregate(input.rows(run, undefined, unsorted), keys, aggregates, run);
      const keyVectors = groups.keys.map(({ vector }) => vector);
      const frame = frameOf(groups.length, arrange(groups.results, keyVectors));
      if (sortKeys && layout === 'stats') {
        sortKeys.push(...order);
        return yield* batchesOf(frame, run);
      }
      const orderKeys = groups.keys.map((key) => ({ ...key, nullsLast: layout === 'chart' }));
      yield* batchesOf(frame.take(await sortedPositions(orderKeys, groups.length, run)), run);
    },
  };
}
