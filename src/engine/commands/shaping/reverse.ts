import { toSelectionVector } from '../../../columnar/selection.ts';
import { checkNoArguments } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import { batchesOf, collect } from '../../exec/stream.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { type SortOrder, sorted } from '../../operators/sort.ts';
import { defineCommand } from '../definition.ts';

function sortedPlan({ scope, rows }: Plan, order: readonly SortOrder[]): Plan {
  return {
    scope,
    order,
    rows: (context, limit = Number.POSITIVE_INFINITY) => sorted(rows(context), order, context, limit),
  };
}

export const reverse = defineCommand({
  name: 'reverse',
  shape: 'plain',
  usage: 'reverse',
  summary:
    'Turns the last sort around. Without one it puts the latest @timestamp first, and without that does nothing.',
  examples: [{ query: 'source=accounts | sort age | head 3 | reverse | fields age', rows: [[24], [23], [22]] }],
  bind(node, input, binder) {
    checkNoArguments(node);
    const { scope, order } = input;
    if (order === 'numbered') {
      return {
        scope,
        order,
        async *rows(context) {
          const batch = await collect(input.rows(context));
          yield* batchesOf(batch.take(toSelectionVector({ start: 0, length: batch.length }).reverse()), context);
        },
      };
    }
    if (order)
      return sortedPlan(
        input,
        order.map(({ value, descending }) => ({ value, descending: !descending })),
      );
    const time = scope.findLocal('@timestamp');
    if (time) return sortedPlan(input, [{ value: singleValued(time.value), descending: true }]);
    binder.warn(
      'NO_EFFECT',
      'As on a cluster, reverse does nothing without a sort before it or a field @timestamp. Add a sort.',
    );
    return input;
  },
});
