import { listRows } from '../../table/columns.ts';
import type { TextDictionary } from '../../table/dictionary.ts';
import { compareEntry } from '../../table/entries.ts';
import { scratchNumbers } from '../../table/scratch.ts';
import { selector } from '../../table/selector.ts';
import type { DataType } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { lengthOf, type NumberVector, type Vector, valueAt } from '../../table/vectors.ts';
import { entryFilter } from '../expressions/by-entry.ts';
import { type OrderKey, orderOf, ranksOf } from './ordering.ts';
import { quickselect } from './quickselect.ts';

/** A null fails the comparison, so it is kept: it comes first. */
const positionsNotAbove = selector((positions, values: Float64Array, bound: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!(values[i] > bound)) positions[count++] = i;
  return count;
});

const positionsFrom = selector((positions, values: Float64Array, bound: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= bound) positions[count++] = i;
  return count;
});

const entriesUpTo = selector(
  (positions, codes: Int32Array, dictionary: TextDictionary, bound: string, sign: number): number => {
    let count = 0;
    for (let i = 0; i < codes.length; i++) {
      if (sign * (codes[i] === 0 ? -1 : compareEntry(dictionary, codes[i], bound)) <= 0) positions[count++] = i;
    }
    return count;
  },
);

/** Finds the positions whose value does not come after `bound`. */
export function upTo(bound: Value, type: DataType, descending: boolean): (vector: Vector) => Int32Array {
  const compare = orderOf(type);
  const passes = (value: Value): boolean => (descending ? compare(bound, value) : compare(value, bound)) <= 0;
  const filter = entryFilter(passes);
  return (vector) => {
    if (vector.kind === 'numbers' && typeof bound === 'number')
      return (descending ? positionsFrom : positionsNotAbove)(vector.values, bound);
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
  return positionsNotAbove(ranks, quickselect(copy, count - 1));
}
