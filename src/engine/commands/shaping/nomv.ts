import { elementsOf, type Value } from '../../../values/value.ts';
import { onlyField } from '../../binder/options.ts';
import { stringifier } from '../../expressions/cast.ts';
import { lift } from '../../expressions/lift.ts';
import { asArray } from '../../functions/arrays/arguments.ts';
import { defineCommand } from '../definition.ts';

export const nomv = defineCommand({
  name: 'nomv',
  shape: 'plain',
  usage: 'nomv <array>',
  summary: 'Replaces an array by one string with each element on a line. Nulls are left out.',
  examples: [{ query: 'source=weblogs | stats values(level) as levels | nomv levels', rows: [['ERROR\nINFO\nWARN']] }],
  bind(node, { scope, rows }, binder) {
    const field = onlyField(node);
    const { array, element } = asArray(binder.field(field, scope).value, 'nomv', field);
    const format = stringifier({ ...array, type: element });
    const lines = lift('string', [array], (value: Value) => elementsOf(value).map(format).join('\n'), {
      takesNulls: true,
    });
    return { scope: scope.assign(field.name, lines), rows };
  },
});
