import { valueAt } from '../../columnar/vector.ts';
import { ensureCapacity } from '../../common/growable.ts';
import type { Accumulator } from '../operators/aggregate/accumulator.ts';
import type { AggregateDefinition } from './definition.ts';
import { numericInput } from './sum.ts';

/**
 * Creates a variance accumulator by the shifted-data method: sums are taken around each group's first value, so that
 * large values with a small spread lose no digits.
 */
function variances(lostDegrees: number, finish: (variance: number) => number): Accumulator {
  let [counts, origins, sums, squares] = Array.from({ length: 4 }, () => new Float64Array(0));
  return {
    reserve(groupCount) {
      [counts, origins, sums, squares] = [counts, origins, sums, squares].map((each) =>
        ensureCapacity(each, groupCount),
      );
    },
    add([input], groups, start, end) {
      for (let i = start; i < end; i++) {
        const value = input.kind === 'numbers' ? input.values[i] : Number(valueAt(input, i) ?? Number.NaN);
        if (Number.isNaN(value)) continue;
        const group = groups[i];
        if (counts[group]++ === 0) origins[group] = value;
        const offset = value - origins[group];
        sums[group] += offset;
        squares[group] += offset * offset;
      }
    },
    value(group) {
      const count = counts[group];
      if (count <= lostDegrees) return null;
      return finish(Math.max(0, squares[group] - (sums[group] * sums[group]) / count) / (count - lostDegrees));
    },
  };
}

function spread(name: string, summary: string, result: number): AggregateDefinition {
  const accumulator = (): Accumulator =>
    variances(name.endsWith('samp') ? 1 : 0, name.startsWith('stddev') ? Math.sqrt : Number);
  return {
    name,
    usage: `${name}(number)`,
    summary,
    example: { query: `source=accounts | head 2 | stats ${name}(age)`, rows: [[result]] },
    windowed: true,
    bind: (call) => ({ type: 'double', inputs: [numericInput(call)], accumulator }),
  };
}

export const spreadAggregates = [
  spread('var_pop', 'The variance, taking the values as the whole population.', 12.25),
  spread('var_samp', 'The variance, taking the values as a sample. It is null for a single value.', 24.5),
  spread('stddev_pop', 'The standard deviation, taking the values as the whole population.', 3.5),
  spread('stddev_samp', 'The standard deviation, taking the values as a sample.', 4.949747468305833),
];
