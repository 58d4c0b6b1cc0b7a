import { type Vector, valueAt } from '../../../columnar/vector.ts';
import { span } from '../../binder/group-keys.ts';
import { option } from '../../binder/options.ts';
import { FALSE } from '../../expressions/logic.ts';
import { defineCommand } from '../definition.ts';
import { BUCKET_NULLABLE, windowPlan } from './windows.ts';

/** Computes where each row's window starts: after the last reset, and at most `reach` rows back. */
function firstRowsOf(before: Vector, after: Vector, reach: number, length: number): Int32Array {
  const firstRows = new Int32Array(length);
  for (let row = 0, first = 0; row < length; row++) {
    if (valueAt(before, row) === 1) first = row;
    firstRows[row] = Math.max(first, row - reach);
    if (valueAt(after, row) === 1) first = row + 1;
  }
  return firstRows;
}

export const streamstats = defineCommand({
  name: 'streamstats',
  shape: 'stats',
  usage:
    'streamstats [current=false] [window=<rows>] [global=false] [reset_before=<condition>] [reset_after=<condition>] <aggregate> [as <name>], … [by <field>, …]',
  summary: 'Adds to each row a running summary of the rows up to it.',
  options: {
    bucket_nullable: BUCKET_NULLABLE,
    current: option.flag('Whether a row is part of its own summary. The default is true.'),
    window: option.integer('How many rows a summary covers. The default, 0, is all of them so far.', 0),
    global: option.flag(
      "Whether the window counts the rows of all groups, not only the row's own. The default is true.",
    ),
    reset_before: option.any('Starts all summaries afresh at a row for which this is true.'),
    reset_after: option.any('Starts all summaries afresh after a row for which this is true.'),
  },
  calls: [span],
  examples: [
    {
      query: 'source=accounts | streamstats sum(age) as total | fields age, total | head 3',
      rows: [
        [32, 32],
        [39, 71],
        [46, 117],
      ],
    },
    {
      query:
        'source=accounts | streamstats current=false window=1 max(age) as previous | fields age, previous | head 3',
      rows: [
        [32, null],
        [39, 32],
        [46, 39],
      ],
    },
  ],
  bind(node, input, binder, options) {
    const { bucket_nullable: keepsNull = binder.settings.legacyPreferred, current = true, global = true } = options;
    const size = options.window || Number.POSITIVE_INFINITY;
    const resets = [options.reset_before, options.reset_after];
    const [before, after] = resets.map((reset) => (reset ? binder.condition(reset, input.scope) : FALSE));
    if (!global && !resets.some(Boolean))
      return windowPlan(node, input, binder, { keepsNull, bounds: () => ({ current, size }) });
    if (!global && options.window && node.by.length > 0) {
      binder.warn(
        'NO_EFFECT',
        'With a reset, the window counts the rows of all groups even if global=false, as on a cluster.',
      );
    }
    const reach = current ? size - 1 : size;
    return windowPlan(node, input, binder, {
      keepsNull,
      needed: [before, after],
      bounds: (vectorOf, length) => ({
        current,
        firstRows: firstRowsOf(vectorOf(before), vectorOf(after), reach, length),
      }),
    });
  },
});
