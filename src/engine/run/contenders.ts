// Under a limit, most rows of a sort can be let go by their first key alone.
import { hotLoop } from '../../common/hot-loop.ts';
import { listRows } from '../../table/columns.ts';
import type { TextDictionary } from '../../table/dictionary.ts';
import { compareEntry } from '../../table/entries.ts';
import { scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { lengthOf, type NumberVector, type Vector, valueAt } from '../../table/vectors.ts';
import { entryFilter } from '../expressions/by-entry.ts';
import { type OrderKey, orderOf, ranksOf } from './ordering.ts';
import { quickselect } from './quickselect.ts';

const numbersUpTo = hotLoop((values: Float64Array, bound: number, descending: boolean): Int32Array => {
  const positions = scratchIntegers(values.length);
  let count = 0;
  // A null fails both comparisons, which keeps it when ascending and drops it when descending.
  if (descending) {
    for (let i = 0; i < values.length; i++) if (values[i] >= bound) positions[count++] = i;
  } else for (let i = 0; i < values.length; i++) if (!(values[i] > bound)) positions[count++] = i;
  return positions.subarray(0, count);
});

const entriesUpTo = hotLoop(
  (codes: Int32Array, dictionary: TextDictionary, bound: string, sign: number): Int32Array => {
    const positions = scratchIntegers(codes.length);
    let count = 0;
    for (let i = 0; i < codes.length; i++) {
      if (sign * (codes[i] === 0 ? -1 : compareEntry(dictionary, codes[i], bound)) <= 0) positions[count++] = i;
    }
    return positions.subarray(0, count);
  },
);

/** Finds the positions whose value does not come after `bound`. */
export function upTo(bound: Value, type: DataType, descending: boolean): (vector: Vector) => Int32Array {
  const compare = orderOf(type);
  const passes = (value: Value): boolean => (descending ? compare(bound, value) : compare(value, bound)) <= 0;
  const filter = entryFilter(passes);
  return (vector) => {
    if (vector.kind === 'numbers' && typeof bound === 'number') return numbersUpTo(vector.values, bound, descending);
    if (vector.kind === 'coded' && vector.dictionary.repeats) return filter(vector);
    if (
      vector.kind === 'coded' &&
      vector.dictionary.kind === 'text' &&
      type === 'string' &&
      typeof bound === 'string'
    ) {
      return entriesUpTo(vector.codes, vector.dictionary, bound, descending ? -1 : 1);
    }
    return listRows({ start: 0, length: lengthOf(vector) }).filter((i) => passes(valueAt(vector, i)));
  };
}

/** The positions that may be among the first `count`, going by one key of numbers. There must be as many. */
export function likelyFirst(key: OrderKey & { vector: NumberVector }, count: number): Int32Array {
  const ranks = ranksOf(key.vector.values, key);
  const copy = scratchNumbers(ranks.length);
  copy.set(ranks);
  return numbersUpTo(ranks, quickselect(copy, count - 1), false);
}
