import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { isNumeric } from '../../../values/types.ts';
import { sumOf } from '../../aggregates/sum.ts';
import type { Binder } from '../../binder/binder.ts';
import { option } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import type { Field } from '../../binder/scope.ts';
import { arithmetic } from '../../expressions/arithmetic.ts';
import { cast } from '../../expressions/cast.ts';
import { constant, type Expression } from '../../expressions/expression.ts';
import { appendDerived } from '../combining/appendpipe.ts';
import { widenConflict } from '../combining/stacked.ts';
import { defineCommand } from '../definition.ts';
import { groupedPlan } from './grouped.ts';

const LABELS = {
  label: option.text("The text that marks the row of totals. The default is 'Total'."),
  labelfield: option.text('The field that holds that text. It is added if it does not exist.'),
};

interface Labels {
  readonly label?: string;
  readonly labelfield?: string;
}

/** Returns the numeric fields among those that the command names, or all numeric fields if it names none. */
function summedFields({ args, command }: Ast.CommandOf<'plain'>, { scope }: Plan, binder: Binder): Field[] {
  const names = args.map((arg) => {
    if (arg.kind !== 'field')
      throw new PplError('SYNTAX', `${command.name} takes names of fields, without quotes.`, arg);
    if (!scope.has(arg.name))
      binder.warn('UNKNOWN_FIELD', `${scope.notFound(arg).message} As on a cluster, it is left out.`);
    return arg.name;
  });
  return scope.fields.filter(
    ({ name, value }) => isNumeric(value.type) && (names.length === 0 || names.includes(name)),
  );
}

function widened(value: Expression): Expression {
  return cast(value, value.type === 'float' ? 'double' : value.type === 'int' ? 'bigint' : value.type);
}

function withColumnTotals(
  input: Plan,
  summed: readonly Field[],
  { label = 'Total', labelfield }: Labels,
  binder: Binder,
): Plan {
  return appendDerived(input, widenConflict, (rows) => {
    const totals = groupedPlan(
      rows,
      [],
      summed.map(({ name, value }) => ({ ...sumOf(value), name })),
      'stats',
    );
    if (labelfield === undefined) return totals;
    const holder = input.scope.find(labelfield);
    if (!holder || holder.value.type === 'string')
      return { ...totals, scope: totals.scope.assign(labelfield, constant(label, 'string')) };
    binder.warn('NO_EFFECT', `The label is left out, because ${labelfield} does not hold strings.`);
    return totals;
  });
}

export const addtotals = defineCommand({
  name: 'addtotals',
  shape: 'plain',
  usage: "addtotals [<field>, …] [row=false] [fieldname='Total'] [col=true] [labelfield='<field>'] [label='Total']",
  summary:
    "Adds each row's total as a field, and with col=true a last row of each field's total. A null makes a row's total null.",
  options: {
    row: option.flag("Whether to add each row's total. The default is true."),
    col: option.flag('Whether to add a row of totals. The default is false.'),
    fieldname: option.text("The field for each row's total. The default is 'Total'."),
    ...LABELS,
  },
  examples: [
    {
      query: 'source=accounts | head 2 | fields age, balance | addtotals col=true',
      rows: [
        [32, 18218, 18250],
        [39, 41862, 41901],
        [71, 60080, null],
      ],
    },
  ],
  bind(node, input, binder, { row = true, col = false, fieldname = 'Total', ...labels }) {
    const summed = summedFields(node, input, binder);
    const values = summed.map(({ value }) => widened(value));
    const total = row && values.length > 0 && values.reduce((a, b) => arithmetic('+', a, b, false));
    const plan = total ? { scope: input.scope.append(fieldname, total), rows: input.rows } : input;
    return col ? withColumnTotals(plan, summed, labels, binder) : plan;
  },
});

export const addcoltotals = defineCommand({
  name: 'addcoltotals',
  shape: 'plain',
  usage: "addcoltotals [<field>, …] [labelfield='<field>'] [label='Total']",
  summary: 'Adds a last row with the total of each numeric field.',
  options: LABELS,
  examples: [
    {
      query: "source=weblogs | stats count() by level | addcoltotals labelfield='level'",
      rows: [
        [253, 'ERROR'],
        [4564, 'INFO'],
        [177, 'WARN'],
        [4994, 'Total'],
      ],
    },
  ],
  bind: (node, input, binder, labels) => withColumnTotals(input, summedFields(node, input, binder), labels, binder),
});
