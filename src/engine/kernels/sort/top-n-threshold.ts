// Filters for a top-N sort, which drop the rows that sort after the Nth best seen so far (the threshold).
import { toSelectionVector } from '../../../columnar/column.ts';
import type { TextDictionary } from '../../../columnar/dictionary.ts';
import { compareEntry } from '../../../columnar/dictionary-text.ts';
import { scratchNumbers } from '../../../columnar/memory/arena.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import { lengthOf, type NumberVector, type Vector, valueAt } from '../../../columnar/vector.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';

import { dictionaryFilter } from '../dictionary-filter.ts';
import { quickselect } from './quickselect.ts';
import { type OrderKey, orderOf, ranksOf } from './sort-indices.ts';

/** Selects the values up to `bound`. A null (NaN) is kept too, because it sorts first. */
const positionsNotAbove = selectionKernel((positions, values: Float64Array, bound: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!(values[i] > bound)) positions[count++] = i;
  return count;
});

const positionsFrom = selectionKernel((positions, values: Float64Array, bound: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= bound) positions[count++] = i;
  return count;
});

const entriesUpTo = selectionKernel(
  (positions, codes: Int32Array, dictionary: TextDictionary, bound: string, sign: number): number => {
    let count = 0;
    for (let i = 0; i < codes.length; i++) {
      if (sign * (codes[i] === 0 ? -1 : compareEntry(dictionary, codes[i], bound)) <= 0) positions[count++] = i;
    }
    return count;
  },
);

/** Builds a filter that selects the positions whose value does not sort after `bound`. */
export function thresholdFilter(bound: Value, type: DataType, descending: boolean): (vector: Vector) => Int32Array {
  const compare = orderOf(type);
  const passes = (value: Value): boolean => (descending ? compare(bound, value) : compare(value, bound)) <= 0;
  const filter = dictionaryFilter(passes);
  return (vector) => {
    if (vector.kind === 'numbers' && typeof bound === 'number')
      return (descending ? positionsFrom : positionsNotAbove)(vector.values, bound);
    if (vector.kind === 'dictionary' && vector.dictionary.isDeduplicated) return filter(vector);
    if (
      vector.kind === 'dictionary' &&
      vector.dictionary.kind === 'text' &&
      type === 'string' &&
      typeof bound === 'string'
    ) {
      return entriesUpTo(vector.codes, vector.dictionary, bound, descending ? -1 : 1);
    }
    return toSelectionVector({ start: 0, length: lengthOf(vector) }).filter((i) => passes(valueAt(vector, i)));
  };
}

/**
 * Returns the positions that may be among the first `count` by one numeric key.
 * The key must have at least `count` rows.
 */
export function topNCandidates(key: OrderKey & { vector: NumberVector }, count: number): Int32Array {
  const ranks = ranksOf(key.vector.values, key);
  const copy = scratchNumbers(ranks.length);
  copy.set(ranks);
  return positionsNotAbove(ranks, quickselect(copy, count - 1));
}
