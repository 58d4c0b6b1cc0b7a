// Any OpenSearch field may hold an array of its type. Filters, groups and aggregates see each element; functions
// and operators need a single value.

import { gather } from '../../columnar/column.ts';
import { codesAsRanks } from '../../columnar/longs.ts';
import { scratchIntegers, scratchNumbers } from '../../columnar/memory/arena.ts';
import type { Lists } from '../../columnar/nested.ts';
import { numberVector, type Vector, valuesOf, vectorOf } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { arrayOf, type DataType } from '../../values/types.ts';
import { comparatorFor, elementsOf, keyOf, type Value } from '../../values/value.ts';
import type { Batch } from '../exec/batch.ts';

import { checkGrowth } from '../exec/memory-tracker.ts';
import { columnRef, constant, type Expression } from './expression.ts';
import { lift } from './lift.ts';
import { isNull, truthsOf } from './logic.ts';

const MAX_LINEAR_SEARCH = 8;

const isScalar = (value: Value): boolean => typeof value !== 'object';

function distinctOf(elements: readonly Value[]): readonly Value[] {
  const isPlainlyDistinct =
    elements.length <= MAX_LINEAR_SEARCH && elements.every((one, at) => isScalar(one) && elements.indexOf(one) === at);
  return isPlainlyDistinct ? elements : [...new Map(elements.map((one) => [keyOf(one), one])).values()];
}

/** Up to this many elements in a row, each is compared with those before it. */
const MAX_COMPARED_ELEMENTS = 32;

/**
 * Lists the elements to keep and their rows, with -1 for a row that keeps none. `keys` tells the elements apart, and is
 * NaN for null. Returns how many it listed, or -1 if a row is too long to search for repeats.
 */
const pickElements = hotLoop(
  (starts: Int32Array, keys: Float64Array, isDistinct: boolean, positions: Int32Array, picked: Int32Array): number => {
    let count = 0;
    for (let row = 0; row + 1 < starts.length; row++) {
      const first = count;
      if (isDistinct && starts[row + 1] - starts[row] > MAX_COMPARED_ELEMENTS) return -1;
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        let earlier = isDistinct ? starts[row] : at;
        while (earlier < at && keys[earlier] !== keys[at]) earlier++;
        if (earlier < at || Number.isNaN(keys[at])) continue;
        positions[count] = row;
        picked[count++] = at;
      }
      if (count > first) continue;
      positions[count] = row;
      picked[count++] = -1;
    }
    return count;
  },
);

/** Unnests stored arrays of numbers or texts, without making a value of any element. */
function explodeLists({ starts, elements }: Lists, isDistinct: boolean, columns: number): Exploded | undefined {
  if (elements.kind === 'boxed') return undefined;
  const keys = elements.kind === 'numbers' ? elements.values : codesAsRanks(elements.codes);
  checkGrowth('Taking these arrays apart', keys.length, columns);
  const [positions, picked] = [
    scratchIntegers(keys.length + starts.length),
    scratchIntegers(keys.length + starts.length),
  ];
  const count = pickElements(starts, keys, isDistinct, positions, picked);
  return count < 0
    ? undefined
    : { positions: positions.subarray(0, count), vector: gather(elements, picked.subarray(0, count)) };
}

interface Exploded {
  readonly positions: Int32Array;
  readonly vector: Vector;
}

/** Unnests arrays into one value per element, with the position of its row. An empty array gives one null. */
export function explode(
  arrays: Expression,
  batch: Batch,
  type: DataType,
  which: 'all' | 'distinct',
  columns = 2,
): Exploded {
  const lists = arrays.slot && batch.readLists(arrays.slot);
  const stored = lists && explodeLists(lists, which === 'distinct', columns);
  if (stored) return stored;
  const rows = valuesOf(arrays.evaluate(batch));
  let positions = scratchIntegers(4 * rows.length);
  const values: Value[] = [];
  for (let row = 0; row < rows.length; row++) {
    const value = rows[row];
    const start = values.length;
    if (!Array.isArray(value)) values.push(value);
    else {
      const all = value.every(isScalar) ? value : elementsOf(value);
      const elements = which === 'distinct' ? distinctOf(all) : all;
      checkGrowth('Taking these arrays apart', start + elements.length, columns);
      for (let i = 0; i < elements.length; i++) values.push(elements[i]);
      if (elements.length === 0) values.push(null);
    }
    positions = ensureCapacity(positions, values.length);
    for (let at = start; at < values.length; at++) positions[at] = row;
  }
  return { positions: positions.subarray(0, values.length), vector: vectorOf(values, type) };
}

/** Narrows an expression to one value per row. It throws on a row that holds several. */
export function singleValued(expression: Expression): Expression {
  if (!expression.multiValued) return expression.allValues ? { ...expression, allValues: undefined } : expression;
  return lift(expression.type, [expression], (value: Value) => {
    const elements = elementsOf(value);
    if (elements.length <= 1) return elements[0] ?? null;
    throw new PplError('EVALUATION', `This needs one value, but a row holds an array of ${elements.length}.`);
  });
}

/** Applies `convert` to the subject's value, or to each of its values if it is multi-valued. */
export function eachValue(subject: Expression, convert: (value: Expression) => Expression): Expression {
  const { allValues, type } = subject;
  const converted = convert(singleValued(subject));
  if (!allValues) return converted;
  const one = (element: Value): Value => convert(constant(element, type)).constant ?? null;
  return {
    ...converted,
    allValues: lift(arrayOf(converted.type), [allValues], (value: Value) => elementsOf(value).map(one)),
  };
}

/** Whether `test` holds for any of the subject's values. */
export function forAny(subject: Expression, test: (element: Expression) => Expression): Expression {
  const { allValues, type } = subject;
  if (!allValues) return test(subject);
  const slot = Symbol('element');
  const condition = test(columnRef(slot, type));
  const evaluate = (batch: Batch): Vector => {
    const { positions, vector } = explode(allValues, batch, type, 'all');
    const elements = batch.take(positions);
    elements.setColumn(slot, vector);
    const [any, truths] = [scratchNumbers(batch.length).fill(Number.NaN), truthsOf(condition, elements)];
    for (let i = 0; i < truths.length; i++) {
      if (any[positions[i]] !== 1 && !Number.isNaN(truths[i])) any[positions[i]] = truths[i];
    }
    return numberVector(any);
  };
  return { type: 'boolean', evaluate };
}

/** Returns the sort key of a multi-valued field: its least value when ascending, and its greatest when descending. */
export function sortValueOf(expression: Expression, descending: boolean): Expression {
  if (!expression.allValues) return expression;
  const compare = comparatorFor(expression.type);
  return lift(
    expression.type,
    [expression.allValues],
    (value: Value) =>
      elementsOf(value)
        .sort(compare)
        .at(descending ? -1 : 0) ?? null,
  );
}

/** Builds a test for null, which a multi-valued field also passes when it has no values. */
export function isMissing(expression: Expression): Expression {
  if (!expression.allValues) return isNull(expression);
  return lift('boolean', [expression.allValues], (value: Value) => elementsOf(value).length === 0, {
    takesNulls: true,
  });
}
