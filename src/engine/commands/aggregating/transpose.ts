import { boxedVector, nullMask, valuesOf } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';
import { stringify } from '../../../common/json.ts';
import { formatCount } from '../../../common/wording.ts';
import { toJson, type Value } from '../../../values/value.ts';
import { option, readInteger } from '../../binder/options.ts';
import { newRows } from '../../binder/plan.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import { stringifier } from '../../expressions/cast.ts';
import { defineCommand } from '../definition.ts';

const MAX_ROWS = 10_000;

export const transpose = defineCommand({
  name: 'transpose',
  shape: 'plain',
  usage: "transpose [<rows>] [column_name='column']",
  summary:
    'Turns the first 5 rows, or as many as you say, into columns of text. A field that is always null is left out.',
  options: { column_name: option.text("The name of the column that lists the fields. The default is 'column'.") },
  examples: [
    {
      query: 'source=weblogs | stats count() as requests by level | transpose 3',
      rows: [
        ['requests', '253', '4564', '177'],
        ['level', 'ERROR', 'INFO', 'WARN'],
      ],
    },
  ],
  bind({ args: [given, extra] }, input, _, { column_name: heading = 'column' }) {
    if (extra) throw new PplError('SYNTAX', 'transpose takes one number of rows.', extra);
    const count = given ? readInteger(given, 'The number of rows', 1) : 5;
    if (count > MAX_ROWS) throw new PplError('LIMIT', `transpose turns at most ${formatCount(MAX_ROWS)} rows.`, given);
    const names = [heading, ...Array.from({ length: count }, (_, row) => `row ${row + 1}`)];
    const { fields, batchOf } = newRows(names.map((name) => ({ name, type: 'string' })));
    checkGrowth('transpose', input.scope.visible.length, count);
    return {
      scope: input.scope.with(fields),
      async *rows(context) {
        const lines = input.scope.visible.map(({ name, value }) => ({
          value,
          cells: [name] as Value[],
          isEmpty: true,
        }));
        let taken = 0;
        for await (const batch of input.rows(context)) {
          const first = batch.slice(0, count - taken);
          for (const line of lines) {
            const { value, cells } = line;
            const format = (cell: Value): Value =>
              Array.isArray(cell)
                ? stringify(toJson(cell, value.type))
                : cell === null
                  ? null
                  : stringifier(value)(cell);
            if (first.length > 0) cells.push(...valuesOf(value.evaluate(first)).map(format));
            line.isEmpty &&= !nullMask(value.evaluate(batch)).includes(0);
          }
          taken += first.length;
          if (taken === count && !lines.some(({ isEmpty }) => isEmpty)) break;
        }
        const shown = lines.filter(({ isEmpty }) => !isEmpty);
        const columns = names.map((_, column) => boxedVector(shown.map(({ cells }) => cells[column] ?? null)));
        if (shown.length > 0) yield batchOf(shown.length, columns);
      },
    };
  },
});
