import { numberVector, type Vector, valuesOf } from '../../../columnar/vector.ts';
import { PplError } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import type { Binder } from '../../binder/binder.ts';
import { Call } from '../../binder/call.ts';
import { readInteger } from '../../binder/options.ts';
import type { Plan } from '../../binder/plan.ts';
import type { Scope } from '../../binder/scope.ts';
import { wholeColumns } from '../../binder/whole-columns.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import type { Expression } from '../../expressions/expression.ts';
import { and, isNotNull } from '../../expressions/logic.ts';
import { sorted } from '../../operators/sort.ts';
import { defineCommand } from '../definition.ts';
import { bindSortKey } from '../shaping/sort.ts';
import { filterPlan } from '../shaping/where.ts';

interface Average {
  readonly name: string;
  readonly type: 'double';
  readonly input: Expression;
  readonly size: number;
  readonly weighted: boolean;
}

const AVERAGES = [
  { name: 'sma', usage: 'sma(rows, field)', summary: 'The average of a field over the latest rows.' },
  { name: 'wma', usage: 'wma(rows, field)', summary: 'The same as sma, but the later a row, the more it counts.' },
];

function bindAverage({ value, alias }: Ast.Term, scope: Scope, binder: Binder): Average {
  if (value.kind !== 'call' || !AVERAGES.some(({ name }) => name === value.callee.name)) {
    throw new PplError('ARGUMENT', 'trendline takes sma(<rows>, <field>) or wma(<rows>, <field>).', value);
  }
  const call = new Call(value, `${value.callee.name}(<rows>, <field>)`, scope, binder);
  call.checkCount(2, 2);
  const [count, field] = value.args;
  const size = readInteger(count, 'The number of rows', 1);
  if (field.kind !== 'field') throw call.misuse('needs a field here', field);
  const name = alias?.name ?? `${field.name}_trendline`;
  return { name, type: 'double', input: call.arg(field, 'number'), size, weighted: value.callee.name === 'wma' };
}

async function movingAverage(vector: Vector, { size, weighted }: Average, context: ExecutionContext): Promise<Vector> {
  const values = vector.kind === 'numbers' ? vector.values : Float64Array.from(valuesOf(vector), Number);
  const averages = new Float64Array(values.length).fill(Number.NaN);
  const [step, divisor] = weighted ? [1, (size * (size + 1)) / 2] : [0, size];
  for (let start = 0; start + size <= values.length; start++) {
    if (start % BATCH_ROWS === 0) await context.checkpoint();
    let total = 0;
    for (let i = 0; i < size; i++) total += values[start + i] * (1 + i * step);
    averages[start + size - 1] = total / divisor;
  }
  return numberVector(averages);
}

export const trendline = defineCommand({
  name: 'trendline',
  shape: 'trendline',
  usage: 'trendline [sort [+|-] <field>] sma|wma(<rows>, <field>) [as <name>] …',
  summary:
    'Adds a moving average: plain (sma), or weighted towards the latest rows (wma). It drops rows where the field is null.',
  calls: AVERAGES,
  examples: [
    {
      query: 'source=accounts | trendline sma(2, age) as trend | fields age, trend | head 3',
      rows: [
        [32, null],
        [39, 35.5],
        [46, 42.5],
      ],
    },
  ],
  bind(node, input, binder) {
    const { scope } = input;
    const order = node.sort && bindSortKey(node.sort, scope, binder);
    const averages = node.averages.map((term) => bindAverage(term, scope, binder));
    const inputs = averages.map((average) => average.input);
    const present = filterPlan(input, and(inputs.map((value) => isNotNull(value))));
    const ordered: Plan['rows'] = order
      ? (context) => sorted(present.rows(context), [order], context, Number.POSITIVE_INFINITY)
      : present.rows;
    const { values, rows } = wholeColumns(ordered, inputs, averages, (vectorOf, _, context) =>
      Promise.all(averages.map((average) => movingAverage(vectorOf(average.input), average, context))),
    );
    return {
      scope: averages.reduce((next, { name }, index) => next.assign(name, values[index]), scope),
      order: order ? [order] : input.order,
      rows,
    };
  },
});
