import { listRows } from '../../../table/columns.ts';
import { checkNoArguments } from '../../bind/options.ts';
import type { Plan } from '../../bind/plan.ts';
import { single } from '../../expressions/multi-valued.ts';
import { type SortOrder, sorted } from '../../run/sorted.ts';
import { batchesOf, collect } from '../../run/stream.ts';
import { defineCommand } from '../definition.ts';

function sortedPlan({ scope, rows }: Plan, order: readonly SortOrder[]): Plan {
  return { scope, order, rows: (run, limit = Number.POSITIVE_INFINITY) => sorted(rows(run), order, run, limit) };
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
        async *rows(run) {
          const frame = await collect(input.rows(run));
          yield* batchesOf(frame.take(listRows({ start: 0, length: frame.length }).reverse()), run);
        },
      };
    }
    if (order)
      return sortedPlan(
        input,
        order.map(({ value, descending }) => ({ value, descending: !descending })),
      );
    const time = scope.findHere('@timestamp');
    if (time) return sortedPlan(input, [{ value: single(time.value), descending: true }]);
    binder.warn(
      'NO_EFFECT',
      'As on a cluster, reverse does nothing without a sort before it or a field @timestamp. Add a sort.',
    );
    return input;
  },
});
