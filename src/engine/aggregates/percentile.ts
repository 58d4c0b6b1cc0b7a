import { gatherNumbers } from '../../columnar/column.ts';
import { withAllocator } from '../../columnar/memory/arena.ts';
import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { sliceOf, valuesOf } from '../../columnar/vector.ts';
import { PplError, type Range } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { truncate } from '../../values/numbers.ts';
import { isInteger } from '../../values/types.ts';
import { option } from '../binder/options.ts';
import type { Expression } from '../expressions/expression.ts';
import { partition } from '../kernels/partition.ts';
import { quickselect } from '../kernels/sort/quickselect.ts';
import type { Accumulator, Aggregate } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';
import { numericInput } from './sum.ts';

/** Appends the values that are not null, each with its group, and gives the new length. */
const append = hotLoop(
  (numbers: Float64Array, groupIds: Int32Array, length: number, values: Float64Array, groups: Int32Array): number => {
    let count = length;
    for (let i = 0; i < values.length; i++) {
      numbers[count] = values[i];
      groupIds[count] = groups[i];
      count += +!Number.isNaN(values[i]);
    }
    return count;
  },
);

/**
 * Creates an accumulator for an exact quantile, found by quickselect.
 * A cluster's digest gives the same while it holds few values.
 */
function percentiles(quantile: number, isIntegral: boolean, pool: BufferPool): Accumulator {
  let numbers: Float64Array = new Float64Array(0);
  let groupIds: Int32Array = new Int32Array(0);
  let [length, groupCount] = [0, 0];
  let byGroup: { values: Float64Array; starts: Int32Array } | undefined;
  return {
    reserve(count) {
      groupCount = count;
    },
    add([input], groups, start, end) {
      numbers = pool.ensureCapacity(numbers, length + end - start);
      groupIds = pool.ensureCapacity(groupIds, length + end - start);
      byGroup = undefined;
      const part = sliceOf(input, start, end);
      const values =
        part.kind === 'numbers'
          ? part.values
          : Float64Array.from(valuesOf(part), (value) => Number(value ?? Number.NaN));
      length = append(numbers, groupIds, length, values, groups.subarray(start));
    },
    value(group) {
      byGroup ??= withAllocator(pool, () => {
        const { rows, starts } = partition(groupIds.subarray(0, length), groupCount, pool);
        return { values: gatherNumbers(numbers, rows), starts };
      });
      const own = byGroup.values.subarray(byGroup.starts[group], byGroup.starts[group + 1]);
      if (own.length === 0) return null;
      const value = quickselect(own, Math.min(own.length - 1, Math.floor(quantile * own.length)));
      // As a double, the greatest bigint rounds up to 2^63, which is out of range.
      return isIntegral ? (value === 2 ** 63 ? 2n ** 63n - 1n : truncate(value)) : value;
    },
  };
}

function percentileOf(input: Expression, percent: number, range: Range): Aggregate {
  if (!(percent >= 0 && percent <= 100)) throw new PplError('ARGUMENT', 'A percentile lies between 0 and 100.', range);
  const { type, scale } = input;
  return {
    type,
    scale,
    inputs: [input],
    ignoresOrder: true,
    accumulator: (pool) => percentiles(percent / 100, isInteger(type), pool),
  };
}

/** Matches the short names of percentiles, such as `p95` and `perc99.5`. */
export const PERCENTILE_SHORTHAND = /^p(?:erc)?(\d+(?:\.\d+)?|\.\d+)$/;

export const percentile: AggregateDefinition = {
  name: 'percentile',
  aliases: ['percentile_approx'],
  usage: 'percentile(number, percent [, compression])  or  p95(number)',
  summary: 'The value that so many percent of the values lie below. A cluster estimates it if there are many.',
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
  example: { query: 'source=accounts | head 4 | stats median(age)', rows: [[39]] },
  bind: (call) => percentileOf(numericInput(call), 50, call.node),
};
