import { PplError } from '../../../common/errors.ts';
import { quoteField } from '../../../language/names.ts';
import { isOrdered } from '../../../values/types.ts';
import { extremeOf } from '../../aggregates/extremes.ts';
import { option } from '../../binder/options.ts';
import { caseWhen } from '../../expressions/case-when.ts';
import { cast } from '../../expressions/cast.ts';
import { describeType } from '../../expressions/coercion.ts';
import { compare } from '../../expressions/comparison.ts';
import { constant, memoized } from '../../expressions/expression.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { defineCommand } from '../definition.ts';
import { groupedPlan } from './grouped.ts';

export const xyseries = defineCommand({
  name: 'xyseries',
  shape: 'xyseries',
  usage: "xyseries [sep=': '] [format='$AGG$ $VAL$'] <row field> <series field> in ('<value>', …) <value field>, …",
  summary: 'Makes a wide table: one row for each value of a field, and one column for each listed value of another.',
  options: {
    sep: option.text("With several value fields, what joins one's name to a listed value. The default is ': '."),
    format: option.text('How columns are named: $AGG$ stands for the value field, and $VAL$ for the listed value.'),
  },
  examples: [
    {
      query:
        "source=accounts | stats count() as n by span(age, 20) as ages, gender | xyseries ages gender in ('F', 'M') n",
      rows: [
        [20, 15, 11],
        [40, 5, 9],
      ],
    },
  ],
  bind(node, input, binder, { sep = ': ', format }) {
    const [series, ...measures] = [node.series, ...node.values].map((field) => {
      const value = singleValued(binder.field(field, input.scope).value);
      if (isOrdered(value.type)) return { name: field.name, value };
      throw new PplError('TYPE', `xyseries needs plain values here, not ${describeType(value.type)}.`, field);
    });
    const pivots = new Set(node.pivots.map((pivot) => option.text('').read(pivot, 'A listed value')));
    const label = memoized(cast(series.value, 'string'));
    function nameOf(measure: string, pivot: string): string {
      if (format !== undefined)
        return format.replace(/\$(AGG|VAL)\$/g, (_, part) => (part === 'AGG' ? measure : pivot));
      return measures.length === 1 ? pivot : measure + sep + pivot;
    }
    const cells = measures.flatMap(({ name, value }) =>
      [...pivots].map((pivot) => {
        const own = caseWhen([compare('=', label, constant(pivot, 'string'))], [value, constant(null, value.type)]);
        return { ...extremeOf(own, 1), name: nameOf(name, pivot) };
      }),
    );
    const names = [node.x.name, ...cells.map(({ name }) => name)];
    const seen = new Set<string>();
    const twice = names.find((name) => seen.size === seen.add(name).size);
    if (twice !== undefined) {
      throw new PplError(
        'ARGUMENT',
        `Two columns would be called ${quoteField(twice)}. Give a format with both $AGG$ and $VAL$.`,
      );
    }
    const key = { name: node.x.name, value: binder.field(node.x, input.scope).value, keepsNull: true };
    return groupedPlan(input, [key], cells, 'chart');
  },
});
