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
  return {
    scope: input.scope.with(fields),
    order:
      layout === 'chart' && keys.length > 0
        ? keys.map((_, key) => ({ value: fields[key].value, descending: false }))
        : undefined,
    async *rows(run) {
      const groups = await aggregate(input.rows(run), keys, aggregates);
      const order = groups.keys.map((key) => ({ ...key, nullsLast: layout === 'chart' }));
      const columns = arrange(
        groups.results,
        groups.keys.map(({ vector }) => vector),
      );
      yield* batchesOf(frameOf(groups.length, columns).take(await sortedPositions(order, groups.length, run)), run);
    },
  };
}
