import { PplError, type Range } from '../../common/errors.ts';
import { withRoom } from '../../common/growable.ts';
import { truncate } from '../../table/numbers.ts';
import { isInteger } from '../../table/types.ts';
import { valueAt } from '../../table/vectors.ts';
import { option } from '../bind/options.ts';
import type { Expression } from '../expressions/expression.ts';
import { type Partition, partition } from '../run/partition.ts';
import type { Accumulator, Aggregate, AggregateDefinition } from './definition.ts';
import { numericInput } from './sum.ts';

/** The value that sorting would put at `rank`, by quickselect. It reorders the values. */
function select(values: Float64Array, rank: number): number {
  let [low, high] = [0, values.length - 1];
  // Sorting what is left keeps a hostile order from taking quadratic time.
  for (let rounds = 0; high - low > 32 && rounds < 64; rounds++) {
    const pivot = values[(low + high) >> 1];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return pivot;
  }
  return values.subarray(low, high + 1).sort()[rank - low];
}

/** The value with `share` of the values below it. A cluster's digest gives the same while it holds few values. */
function percentiles(share: number, whole: boolean): Accumulator {
  let [numbers, owners, length, groupCount] = [new Float64Array(0), new Int32Array(0), 0, 0];
  let byGroup: Partition | undefined;
  return {
    reserve(count) {
      groupCount = count;
    },
    add([input], groups, start, end) {
      numbers = withRoom(numbers, length + end - start);
      owners = withRoom(owners, length + end - start);
      byGroup = undefined;
      for (let i = start; i < end; i++) {
        numbers[length] = input.kind === 'numbers' ? input.values[i] : Number(valueAt(input, i) ?? Number.NaN);
        owners[length] = groups[i];
        if (!Number.isNaN(numbers[length])) length++;
      }
    },
    value(group) {
      byGroup ??= partition(owners.subarray(0, length), groupCount);
      const { rows, starts } = byGroup;
      const own = new Float64Array(starts[group + 1] - starts[group]);
      if (own.length === 0) return null;
      for (let i = 0; i < own.length; i++) own[i] = numbers[rows[starts[group] + i]];
      const value = select(own, Math.min(own.length - 1, Math.floor(share * own.length)));
      // As a double, the greatest bigint is one too many.
      return whole ? (value === 2 ** 63 ? 2n ** 63n - 1n : truncate(value)) : value;
    },
  };
}

function percentileOf(input: Expression, percent: number, range: Range): Aggregate {
  if (!(percent >= 0 && percent <= 100)) throw new PplError('ARGUMENT', 'A percentile lies between 0 and 100.', range);
  const { type, scale } = input;
  return { type, scale, inputs: [input], accumulator: () => percentiles(percent / 100, isInteger(type)) };
}

/** `p95` and `perc99.5`. */
export const PERCENTILE_SHORTHAND = /^p(?:erc)?(\d+(?:\.\d+)?|\.\d+)$/;

export const percentile: AggregateDefinition = {
  name: 'percentile',
  aliases: ['percentile_approx'],
  usage: 'percentile(number, percent [, compression])  or  p95(number)',
  summary: 'The value that so many percent of the values lie below. It is exact here, and an estimate on a cluster.',
  example: { query: 'source=accounts | stats percentile(age, 90), p10(age)', rows: [[47, 26]] },
  bind(call) {
    const { callee, args } = call.node;
    const shorthand = PERCENTILE_SHORTHAND.exec(callee.name);
    if (shorthand) return percentileOf(numericInput(call), Number(shorthand[1]), callee);
    const input = numericInput(call, ['number', 'number?']);
    if (args[2] && option.number('').read(args[2], 'The compression') < 0)
      throw call.misuse('needs a compression of 0 or more', args[2]);
    return percentileOf(input, option.number('').read(args[1], 'The percent'), args[1]);
  },
};

export const median: AggregateDefinition = {
  name: 'median',
  usage: 'median(number)',
  summary: 'The middle value. Of two middle values it is the greater.',
  example: { query: 'source=accounts | stats median(age)', rows: [[35]] },
  bind: (call) => percentileOf(numericInput(call), 50, call.node),
};
