import { gather } from '../../../columnar/column.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { Lists } from '../../../columnar/nested.ts';
import { boxedVector, nullMask, type Vector, valuesOf } from '../../../columnar/vector.ts';
import type { Value } from '../../../values/value.ts';
import type { Batch, Slot } from '../../exec/batch.ts';
import type { Expression } from '../../expressions/expression.ts';

export interface ArraySource {
  readonly array: Expression;
  /** The stored column whose arrays these are, but for any nulls and nesting in them. */
  readonly slot?: Slot;
}

/** The arrays in a batch's rows. */
export interface ArrayRows {
  /** The length of each row's array, or -1 for null. */
  readonly lengths: Int32Array;
  /** Reads one element for each pair of a row and an index. */
  elementsAt(rows: Int32Array, indexes: Int32Array): Vector;
}

function boxedRows(array: Expression, batch: Batch): ArrayRows {
  const arrays = valuesOf(array.evaluate(batch)) as readonly Value[][];
  const lengths = scratchIntegers(arrays.length);
  for (let row = 0; row < lengths.length; row++) lengths[row] = arrays[row]?.length ?? -1;
  return {
    lengths,
    elementsAt(rows, indexes) {
      const values = new Array<Value>(rows.length);
      for (let i = 0; i < values.length; i++) values[i] = arrays[rows[i]][indexes[i]];
      return boxedVector(values);
    },
  };
}

function storedRows(slot: Slot, batch: Batch, { starts, elements }: Lists): ArrayRows {
  const [lengths, bare] = [scratchIntegers(batch.length), scratchIntegers(batch.length)];
  let count = 0;
  for (let row = 0; row < lengths.length; row++) {
    lengths[row] = starts[row + 1] - starts[row];
    if (lengths[row] === 0) bare[count++] = row;
  }
  // Offsets do not tell an empty array from none.
  const isNull = nullMask(batch.take(bare.subarray(0, count)).read(slot) as Vector);
  for (let i = 0; i < count; i++) if (isNull[i] === 1) lengths[bare[i]] = -1;
  return {
    lengths,
    elementsAt(rows, indexes) {
      const positions = scratchIntegers(rows.length);
      for (let i = 0; i < positions.length; i++) positions[i] = starts[rows[i]] + indexes[i];
      return gather(elements, positions);
    },
  };
}

/** Reads a batch's arrays, without making them where they are stored as plain values. */
export function readArrays({ array, slot }: ArraySource, batch: Batch): ArrayRows {
  const lists = slot && batch.readLists(slot);
  const isPlain = lists && lists.elements.kind !== 'boxed' && !nullMask(lists.elements).includes(1);
  return isPlain ? storedRows(slot, batch, lists) : boxedRows(array, batch);
}
