import type { Lists } from '../../../columnar/nested.ts';
import { valuesOf, vectorOf } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import { type DataType, elementOf, isNumeric } from '../../../values/types.ts';
import { elementsOf, type Value } from '../../../values/value.ts';
import { onlyField, option } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import type { Batch } from '../../exec/batch.ts';
import { checkGrowth } from '../../exec/memory-tracker.ts';
import { batchesOf } from '../../exec/stream.ts';
import { columnRef, type Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { dynamicMember } from '../../expressions/mixed.ts';
import { asArray } from '../../functions/arrays/arguments.ts';
import { defineCommand } from '../definition.ts';

/** Lays a batch's arrays end to end, each cut to `maxElements`. `check` sees their length before they are copied. */
function listsIn(
  array: Expression,
  batch: Batch,
  type: DataType,
  maxElements: number,
  check: (length: number) => void,
): Lists {
  const stored = maxElements === Number.POSITIVE_INFINITY && array.slot && batch.readLists(array.slot);
  if (stored) {
    check(stored.starts[batch.length]);
    return stored;
  }
  const arrays = valuesOf(array.evaluate(batch)).map((value) => (Array.isArray(value) ? value : elementsOf(value)));
  const length = arrays.reduce((sum, elements) => sum + Math.min(elements.length, maxElements), 0);
  check(length);
  const [starts, values] = [new Int32Array(arrays.length + 1), new Array<Value>(length)];
  for (let row = 0, end = 0; row < arrays.length; starts[++row] = end)
    for (let i = 0; i < Math.min(arrays[row].length, maxElements); i++) values[end++] = arrays[row][i];
  return { starts, elements: vectorOf(values, type) };
}

/**
 * Plans an unnest, with one row for each element.
 * The array and its members are dropped, and the element becomes the last field.
 */
export function expanded(
  input: Plan,
  field: Ast.Name,
  array: Expression,
  name: string,
  maxElements = Number.POSITIVE_INFINITY,
): Plan {
  const slot = Symbol(name);
  const type = elementOf(array.type) ?? array.type;
  const kept = input.scope.fields.filter((each) => !`${each.name}.`.startsWith(`${field.name}.`));
  const element: Expression = { ...columnRef(slot, type), scale: array.scale };
  const member = (path: string): Expression => {
    const [value, mapped] = [dynamicMember(element, path), array.member?.(path)?.type];
    return mapped && isNumeric(mapped) ? { ...value, rowType: lift('string', [value], () => mapped) } : value;
  };
  const scope = input.scope.with(kept).assign(name, type === 'struct' ? { ...element, member } : element);
  return {
    scope,
    async *rows(context) {
      let [inputRows, outputRows] = [0, 0];
      for await (const batch of input.rows(context)) {
        inputRows += batch.length;
        const { starts, elements } = listsIn(array, batch, type, maxElements, (length) => {
          outputRows += length;
          checkGrowth(`Expanding ${quoteField(field.name)}`, outputRows, scope.fields.length, inputRows);
        });
        const rows = new Int32Array(starts[batch.length]);
        for (let row = 0, at = 0; at < rows.length; row++) while (at < starts[row + 1]) rows[at++] = row;
        const unnested = batch.take(rows);
        unnested.setColumn(slot, elements);
        yield* batchesOf(unnested, context);
      }
    },
  };
}

export const expand = defineCommand({
  name: 'expand',
  shape: 'derive',
  usage: 'expand <array> [as <name>]',
  summary: 'Makes one row for each element of an array. A row without elements goes.',
  examples: [
    {
      query: 'source=weblogs | stats values(level) as levels | expand levels as level',
      rows: [['ERROR'], ['INFO'], ['WARN']],
    },
  ],
  bind({ field, aliases }, input, binder) {
    if (aliases.length > 1) throw new PplError('SYNTAX', 'expand makes one field, so as takes one name.', aliases[1]);
    const { array } = asArray(binder.field(field, input.scope).value, 'expand', field);
    return expanded(input, field, array, (aliases[0] ?? field).name);
  },
});

export const mvexpand = defineCommand({
  name: 'mvexpand',
  shape: 'plain',
  usage: 'mvexpand <array> [limit=<count>]',
  summary: 'Makes one row for each element of an array, or for its first few. A field that is no array stays as it is.',
  options: { limit: option.integer('The most elements to take from one row.', 1) },
  examples: [
    {
      query: "makeresults | eval part = split('a.b.c', '.') | mvexpand part limit=2 | fields part",
      rows: [['a'], ['b']],
    },
  ],
  bind(node, input, binder, { limit }) {
    const field = onlyField(node);
    const { value } = binder.field(field, input.scope);
    if (elementOf(value.type)) return expanded(input, field, value, field.name, limit);
    const isExpanded = value.multiValued && !binder.settings.matchCluster;
    return isExpanded ? expanded(input, field, value, field.name, limit) : input;
  },
});
