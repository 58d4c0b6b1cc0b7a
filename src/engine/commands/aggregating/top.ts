import type { Vector } from '../../../columnar/vector.ts';
import { numberVector, valuesOf } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';

import type { CommandDefinition } from '../../binder/binder.ts';
import { bindGroupKeys } from '../../binder/group-keys.ts';
import { option, readInteger } from '../../binder/options.ts';
import { newRows } from '../../binder/plan.ts';
import type { QueryExample } from '../../binder/registry.ts';
import { batchesOf } from '../../exec/stream.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import { sortIndices } from '../../kernels/sort/sort-indices.ts';
import { COUNT_ROWS } from '../../operators/aggregate/counter.ts';
import { aggregate } from '../../operators/aggregate/hash-aggregate.ts';
import { defineCommand } from '../definition.ts';

/** Gives each count as a percentage of the sum of its partition, rounded to six places as on a cluster. */
function percentages(vector: Vector, partitions: Int32Array): Vector {
  const counts = Float64Array.from(valuesOf(vector), Number);
  const totals = new Float64Array(counts.length);
  for (const [row, count] of counts.entries()) totals[partitions[row]] += count;
  return numberVector(counts.map((count, row) => Math.round((1e8 * count) / totals[partitions[row]]) / 1e6));
}

/** Defines `top` or `rare`, which differ only in which end of the counts they take. */
function byFrequency(name: 'top' | 'rare', summary: string, example: QueryExample): CommandDefinition {
  return defineCommand({
    name,
    shape: 'top',
    usage: `${name} [<count>] [showcount=false] [countfield='<name>'] [showperc=true] [usenull=false] <field>, … [by <field>, …]`,
    summary,
    options: {
      limit: option.integer('Another way to write the count.', 0),
      showcount: option.flag('Whether to add the column of counts. The default is true.'),
      countfield: option.text("The name of the column of counts. The default is 'count'."),
      showperc: option.flag("Whether to add each count's percentage of all the rows of its group."),
      percentfield: option.text("The name of the column of percentages. The default is 'percent'."),
      usenull: option.flag('Whether null counts as a value. The default is true.'),
    },
    examples: [example],
    bind(node, input, binder, options) {
      const { limit = 10, showcount = true, countfield = 'count', usenull = binder.settings.legacyPreferred } = options;
      const { showperc = false, percentfield = 'percent' } = options;
      if (node.count && options.limit !== undefined)
        throw new PplError('SYNTAX', 'Give the count once: as a number, or as limit=.', node.count);
      const maxRows = node.count ? readInteger(node.count, 'The count', 0) : limit;
      if (input.scope.has(countfield)) {
        const message = `There is already a field ${countfield}. Name the counts otherwise: ${name} countfield='n' ….`;
        throw new PplError('ARGUMENT', message, node.command);
      }
      const span = node.by.find(({ value }) => value.kind === 'call');
      if (span) throw new PplError('SYNTAX', `${name} takes only fields after by. Use bin or eval first.`, span.value);
      const byCount = bindGroupKeys(node.by, input.scope, binder, usenull).length;
      const counted = node.fields.map((value) => ({ value, text: value.name }));
      const keys = bindGroupKeys([...node.by, ...counted], input.scope, binder, usenull);
      const { fields, batchOf } = newRows([
        ...keys.map((key) => ({ name: key.name, ...key.value })),
        { name: countfield, type: 'bigint' },
        ...(showperc ? [{ name: percentfield, type: 'double' } as const] : []),
      ]);
      return {
        scope: input.scope.with(showcount ? fields : fields.toSpliced(keys.length, 1)),
        async *rows(context) {
          const groups = await aggregate(input.rows(context), keys, [COUNT_ROWS], context);
          const vectors = groups.keys.map(({ vector }) => vector);
          const counts = { vector: groups.results[0], type: COUNT_ROWS.type, descending: name === 'top' };
          // Equal counts are ordered by value, with null last.
          const ties = groups.keys.slice(byCount).map((key) => ({ ...key, nullsLast: true }));
          const orderKeys = [...groups.keys.slice(0, byCount), counts, ...ties];
          const order = await sortIndices(orderKeys, groups.length, context, byCount === 0 ? maxRows : undefined);
          const partitions = new Grouper(byCount).assign(vectors.slice(0, byCount), groups.length);
          const taken = new Int32Array(groups.length);
          const kept = order.filter((row) => ++taken[partitions[row]] <= maxRows);
          const shares = showperc ? [percentages(counts.vector, partitions)] : [];
          yield* batchesOf(batchOf(groups.length, [...vectors, counts.vector, ...shares]).take(kept), context);
        },
      };
    },
  });
}

export const top = byFrequency(
  'top',
  'The commonest values of some fields, with their counts: 10 unless you give a count.',
  {
    query: 'source=weblogs | top 2 method',
    rows: [
      ['GET', 3806],
      ['POST', 901],
    ],
  },
);

export const rare = byFrequency(
  'rare',
  'The least common values of some fields, with their counts: 10 unless you give a count.',
  {
    query: 'source=weblogs | rare 2 level',
    rows: [
      ['WARN', 177],
      ['ERROR', 253],
    ],
  },
);
