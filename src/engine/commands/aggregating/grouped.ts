import { newRows, type Plan } from '../../binder/plan.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import type { Stream } from '../../exec/stream.ts';
import { batchesOf } from '../../exec/stream.ts';
import { sortIndices } from '../../kernels/sort/sort-indices.ts';
import type { Aggregate } from '../../operators/aggregate/accumulator.ts';
import { aggregate, type GroupKey } from '../../operators/aggregate/hash-aggregate.ts';
import { sorted } from '../../operators/sort.ts';

export interface NamedAggregate extends Aggregate {
  readonly name: string;
}

/**
 * Plans an aggregation with one row per group, sorted by the keys.
 * The `stats` layout puts aggregates and null keys first.
 */
export function groupedPlan(
  input: Plan,
  keys: readonly GroupKey[],
  aggregates: readonly NamedAggregate[],
  layout: 'stats' | 'chart',
): Plan {
  const arrange = <T>(results: readonly T[], groups: readonly T[]): T[] =>
    layout === 'stats' ? [...results, ...groups] : [...groups, ...results];
  const { fields, batchOf } = newRows(
    arrange<Parameters<typeof newRows>[0][number]>(
      aggregates,
      keys.map(({ name, value: { type, scale } }) => ({ name, type, scale })),
    ),
  );
  const keyFields = layout === 'stats' ? fields.slice(aggregates.length) : fields.slice(0, keys.length);
  const order = keyFields.map(({ value }) => ({ value, descending: false }));
  const source = (aggregates.every(({ ignoresOrder }) => ignoresOrder) && input.unsorted) || input;

  async function* groupRows(context: ExecutionContext, isSorted: boolean): Stream {
    const groups = await aggregate(source.rows(context), keys, aggregates, context);
    const keyVectors = groups.keys.map(({ vector }) => vector);
    const batch = batchOf(groups.length, arrange(groups.results, keyVectors));
    if (!isSorted) return yield* batchesOf(batch, context);
    const orderKeys = groups.keys.map((key) => ({ ...key, nullsLast: layout === 'chart' }));
    yield* batchesOf(batch.take(await sortIndices(orderKeys, groups.length, context)), context);
  }

  return {
    scope: input.scope.with(fields),
    order: layout === 'chart' && keys.length > 0 ? order : undefined,
    rows: (context, limit) =>
      limit !== undefined && limit < Number.POSITIVE_INFINITY && layout === 'stats' && keys.length > 0
        ? sorted(groupRows(context, false), order, context, limit)
        : groupRows(context, true),
    // A chart's null keys come last, which `SortOrder` cannot express.
    unsorted: layout === 'stats' ? { keys: order, rows: (context) => groupRows(context, false) } : undefined,
  };
}
