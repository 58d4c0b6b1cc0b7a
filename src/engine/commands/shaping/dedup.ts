import { toSelectionVector } from '../../../columnar/selection.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import { PplError } from '../../../common/errors.ts';
import { option, readInteger } from '../../binder/options.ts';
import type { Batch } from '../../exec/batch.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { filtered } from '../../exec/stream.ts';
import type { Expression } from '../../expressions/expression.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import { defineCommand } from '../definition.ts';

/** Selects the rows whose group has kept fewer than `allowed` so far, and updates `counts`. */
const firstOfEach = selectionKernel((kept, groups: Int32Array, counts: Int32Array, allowed: number): number => {
  let count = 0;
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i];
    if (counts[group] >= allowed) continue;
    counts[group]++;
    kept[count++] = i;
  }
  return count;
});

/** Initial counts for a group with a null key: the first never reaches a limit, and the second is past any. */
const [ALWAYS, NEVER] = [-(2 ** 31), 2 ** 31 - 1];

/** Builds a stateful filter that selects the first `allowed` rows of each key, across batches. */
export function firstRowsFilter(
  keys: readonly Expression[],
  allowed: number,
  keepEmpty: boolean,
  consecutive: boolean,
  { pool }: ExecutionContext,
): (batch: Batch) => Int32Array {
  const grouper = new Grouper(keys.length, 'perfect hash', pool);
  let counts: Int32Array = new Int32Array(0);
  let [previous, repeats] = [-1, 0];
  const startsRun = (group: number): boolean => {
    if (counts[group] !== 0) return keepEmpty;
    repeats = group === previous ? repeats + 1 : 1;
    previous = group;
    return repeats <= allowed;
  };
  return (batch) => {
    const known = grouper.count;
    const vectors = keys.map((key) => key.evaluate(batch, 'key'));
    const groups = grouper.assign(vectors, batch.length);
    counts = pool.ensureCapacity(counts, grouper.count);
    for (const group of grouper.withNullKey(known)) counts[group] = keepEmpty ? ALWAYS : NEVER;
    if (consecutive)
      return toSelectionVector({ start: 0, length: groups.length }).filter((row) => startsRun(groups[row]));
    return firstOfEach(groups, counts, Math.min(allowed, NEVER));
  };
}

export const dedup = defineCommand({
  name: 'dedup',
  shape: 'dedup',
  usage: 'dedup [<count>] <field>, … [keepempty=true] [consecutive=true]',
  summary: 'Keeps the first row, or the first few, for each combination of values.',
  options: {
    keepempty: option.flag('Keep every row in which one of the fields is null. By default they go.'),
    consecutive: option.flag('Remove only the repeats that directly follow each other.'),
  },
  examples: [
    {
      query: 'source=accounts | dedup gender | fields account_number, gender',
      rows: [
        [1, 'F'],
        [6, 'M'],
      ],
    },
  ],
  bind({ count, fields, options }, input, binder, { keepempty = false, consecutive = false }) {
    if (options[1]?.key.name === 'keepempty')
      throw new PplError('SYNTAX', 'keepempty goes before consecutive.', options[1]);
    const allowed = count ? readInteger(count, 'The count', 1) : 1;
    const keys = fields.map((field) => binder.field(field, input.scope).value);
    return {
      scope: input.scope,
      order: input.order,
      rows: (context) => filtered(input.rows(context), firstRowsFilter(keys, allowed, keepempty, consecutive, context)),
    };
  },
});
