import { PplError } from '../../common/errors.ts';
import { withRoom } from '../../common/growable.ts';
import { type Integer, toInteger } from '../../table/numbers.ts';
import { type DataType, fitsInteger, isInteger } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { type Vector, valueAt } from '../../table/vectors.ts';
import type { Expression } from '../expressions/expression.ts';
import type { Call, Parameter } from '../functions/call.ts';
import type { Accumulator, Aggregate, AggregateDefinition } from './definition.ts';

/** Sums and counts. Integers stay exact; doubles carry their rounding error along, as on a cluster. */
class Totals implements Accumulator {
  private sums = new Float64Array(0);
  private counts = new Int32Array(0);
  private errors = new Float64Array(0);
  /** The part of an integer sum that does not fit in `sums`. */
  private readonly carries = new Map<number, bigint>();
  private readonly exact: boolean;
  private readonly finish: (sum: Integer, count: number) => Value;

  constructor(type: DataType, finish: (sum: Integer, count: number) => Value) {
    this.exact = isInteger(type);
    this.finish = finish;
  }

  reserve(groupCount: number): void {
    this.sums = withRoom(this.sums, groupCount);
    this.counts = withRoom(this.counts, groupCount);
    if (!this.exact) this.errors = withRoom(this.errors, groupCount);
  }

  add([input]: readonly Vector[], groups: Int32Array, start: number, end: number): void {
    if (input.kind !== 'numbers') {
      for (let i = start; i < end; i++) {
        const value = valueAt(input, i) as Integer | null;
        if (value === null) continue;
        if (this.exact) this.carry(groups[i], value);
        else this.addDoubles(Float64Array.of(Number(value)), groups.subarray(i), 0, 1);
      }
    } else if (this.exact) this.addIntegers(input.values, groups, start, end);
    else this.addDoubles(input.values, groups, start, end);
  }

  value(group: number): Value {
    if (this.counts[group] === 0) return null;
    if (!this.exact) return this.finish(this.sums[group] + (this.errors[group] || 0), this.counts[group]);
    const carry = this.carries.size > 0 ? this.carries.get(group) : undefined;
    const sum = carry === undefined ? this.sums[group] : toInteger(carry + BigInt(this.sums[group]));
    return this.finish(sum, this.counts[group]);
  }

  private carry(group: number, value: Integer): void {
    this.carries.set(group, (this.carries.get(group) ?? 0n) + BigInt(value));
    this.counts[group]++;
  }

  private addIntegers(values: Float64Array, groups: Int32Array, start: number, end: number): void {
    const { sums, counts } = this;
    for (let i = start; i < end; i++) {
      const group = groups[i];
      const sum = sums[group] + values[i];
      if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) {
        sums[group] = sum;
        counts[group]++;
      } else if (!Number.isNaN(sum)) this.carry(group, values[i]);
    }
  }

  private addDoubles(values: Float64Array, groups: Int32Array, start: number, end: number): void {
    const { sums, counts, errors } = this;
    for (let i = start; i < end; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      // Knuth's two-sum. Unlike in Kahan's, the next addition does not wait for the error.
      const group = groups[i];
      const before = sums[group];
      const sum = before + value;
      const added = sum - before;
      errors[group] += before - (sum - added) + (value - added);
      sums[group] = sum;
      counts[group]++;
    }
  }
}

/** The call's first argument as numbers, keeping all the values of a row that has several. */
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
  const finish = isInteger(type)
    ? checkedSum
    : (total: Integer) => (scale ? Number(Number(total).toFixed(scale)) : total);
  return { type: isInteger(type) ? 'bigint' : 'double', inputs: [input], accumulator: () => new Totals(type, finish) };
}

export function averageOf(input: Expression): Aggregate {
  const [type, round] = input.type === 'float' ? (['float', Math.fround] as const) : (['double', Number] as const);
  const accumulator = (): Accumulator => new Totals(input.type, (total, count) => round(Number(total) / count));
  return { type, inputs: [input], accumulator };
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
