import { PplError } from '../../common/errors.ts';
import type { Integer } from '../../values/numbers.ts';
import { type DataType, fitsInteger, isInteger } from '../../values/types.ts';
import type { Call, Parameter } from '../binder/call.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Aggregate } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';
import { type Reading, Totals } from './totals.ts';

/** Binds a call's first argument as numbers, keeping all the values of a multi-valued row. */
export function numericInput(call: Call, others: readonly Parameter[] = []): Expression {
  const [value] = call.args(['any', ...others]);
  const numbers = call.convert(value, call.node.args[0], 'number');
  return numbers.type === value.type ? value : numbers;
}

function checkedSum(sum: Integer): Integer {
  if (fitsInteger(sum, 'bigint')) return sum;
  throw new PplError('EVALUATION', `The sum, ${sum}, overflows a bigint. Use sum(cast(… as double)).`);
}

function totalOf(input: Expression, type: DataType, reading: Omit<Reading, 'shift'>): Aggregate {
  const { base, by: shift } = isInteger(input.type) && input.shifted ? input.shifted : { base: input, by: 0 };
  const own = { ...reading, shift };
  return {
    type,
    inputs: [base],
    ignoresOrder: true,
    accumulator: (pool) => new Totals(pool, base.type).readAs(own),
    readFrom: ({ state }) => (state instanceof Totals ? state.readAs(own) : undefined),
  };
}

export function sumOf(input: Expression): Aggregate {
  const { type, scale } = input;
  const toScale = (total: Integer): number => Number(Number(total).toFixed(scale));
  const finish = isInteger(type) ? checkedSum : scale ? toScale : undefined;
  return totalOf(input, isInteger(type) ? 'bigint' : 'double', { isMean: false, finish });
}

export function averageOf(input: Expression): Aggregate {
  const toFloat = input.type === 'float' ? (mean: Integer): number => Math.fround(Number(mean)) : undefined;
  return totalOf(input, toFloat ? 'float' : 'double', { isMean: true, finish: toFloat });
}

export const sum: AggregateDefinition = {
  name: 'sum',
  usage: 'sum(number)',
  summary: 'The total of the values that are not null, or null if there are none.',
  example: { query: 'source=accounts | stats sum(balance)', rows: [[949529]] },
  windowed: true,
  bind: (call) => sumOf(numericInput(call)),
};

export const avg: AggregateDefinition = {
  name: 'avg',
  usage: 'avg(number)',
  summary: 'The mean of the values that are not null.',
  example: {
    query: 'source=accounts | stats avg(age) by gender',
    rows: [
      [34.05, 'F'],
      [37, 'M'],
    ],
  },
  windowed: true,
  bind: (call) => averageOf(numericInput(call)),
};
