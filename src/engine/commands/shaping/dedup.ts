import { PplError } from '../../../common/errors.ts';
import { withRoom } from '../../../common/growable.ts';
import { scratchIntegers } from '../../../table/scratch.ts';
import { option, readInteger } from '../../bind/options.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { Frame } from '../../run/frame.ts';
import { Grouper } from '../../run/grouper.ts';
import { filtered } from '../../run/stream.ts';
import { defineCommand } from '../definition.ts';

/** Marks a group with a null key, in place of its count. */
const EMPTY = -1;

/** Chooses the first `allowed` rows of each key, batch after batch. */
export function firstRows(
  keys: readonly Expression[],
  allowed: number,
  keepEmpty: boolean,
  consecutive: boolean,
): (batch: Frame) => Int32Array {
  const grouper = new Grouper(keys.length);
  let seen = new Int32Array(0);
  let previous = -1;
  function choose(groups: Int32Array, counts: Int32Array): Int32Array {
    const kept = scratchIntegers(groups.length);
    let [count, last] = [0, previous];
    for (let i = 0; i < groups.length; i++) {
      const group = groups[i];
      const before = counts[group];
      kept[count] = i;
      if (before === EMPTY) count += +keepEmpty;
      else {
        const now = consecutive && group !== last ? 1 : before + 1;
        counts[group] = now;
        last = group;
        count += +(now <= allowed);
      }
    }
    previous = last;
    return kept.subarray(0, count);
  }
  return (batch) => {
    const known = grouper.count;
    const vectors = keys.map((key) => key.evaluate(batch));
    const groups = grouper.assign(vectors, batch.length);
    seen = withRoom(seen, grouper.count);
    for (let group = known; group < grouper.count; group++) if (grouper.hasNullKey(group)) seen[group] = EMPTY;
    return choose(groups, seen);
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
      rows: (run) => filtered(input.rows(run), firstRows(keys, allowed, keepempty, consecutive)),
    };
  },
});
