import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { PplError } from '../../common/errors.ts';
import type { Integer } from '../../values/numbers.ts';
import { fitsInteger, isInteger } from '../../values/types.ts';
import type { Call, Parameter } from '../binder/call.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Accumulator, Aggregate } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';
import { Totals } from './totals.ts';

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

export function sumOf(input: Expression): Aggregate {
  const { type, scale } = input;
  const toScale = (total: Integer): number => Number(Number(total).toFixed(scale));
  const finish = isInteger(type) ? checkedSum : scale ? toScale : undefined;
  const accumulator = (pool: BufferPool): Accumulator => new Totals(pool, type, 'sum', finish);
  return { type: isInteger(type) ? 'bigint' : 'double', inputs: [input], ignoresOrder: true, accumulator };
}

export function averageOf(input: Expression): Aggregate {
  const toFloat = input.type === 'float' ? (mean: Integer): number => Math.fround(Number(mean)) : undefined;
  const accumulator = (pool: BufferPool): Accumulator => new Totals(pool, input.type, 'mean', toFloat);
  return { type: toFloat ? 'float' : 'double', inputs: [input], ignoresOrder: true, accumulator };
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
