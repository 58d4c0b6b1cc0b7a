import { hotLoop } from '../../common/hot-loop.ts';
import { stringify } from '../../common/json.ts';
import { countUp, gather, gatherNumbers, listRows, within } from '../../table/columns.ts';
import type { Memory } from '../../table/memory.ts';
import { drawingOn, scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import { type DataType, isOrdered } from '../../table/types.ts';
import { type Comparator, comparatorFor, type Value } from '../../table/values.ts';
import { boxedVector, lengthOf, type NumberVector, type Vector, valueAt } from '../../table/vectors.ts';
import { entryFilter } from '../expressions/by-entry.ts';
import { KeyEncoder } from './key-encoder.ts';
import { quickselect } from './quickselect.ts';
import { sortStretches } from './rank-sort.ts';
import type { Run } from './stream.ts';
import { textRanks } from './text-ranks.ts';

export interface OrderKey {
  readonly vector: Vector;
  readonly type: DataType;
  readonly descending?: boolean;
  /** Null is then the greatest value, not the least. */
  readonly nullsLast?: boolean;
}

/** Null is the least value. Groups keyed by a struct or an array still need some order, and get that of their text. */
function orderOf(type: DataType): Comparator {
  const compare = comparatorFor(type);
  const compareValues: Comparator = isOrdered(type) ? compare : (a, b) => compare(stringify(a), stringify(b));
  return (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compareValues(a, b));
}

/** Numbers in the order of the values, and NaN for null. */
async function numbersFor({ vector, type }: OrderKey, run: Run): Promise<Float64Array> {
  if (vector.kind === 'numbers') return vector.values;
  if (type === 'string' && !(vector.kind === 'coded' && vector.dictionary.repeats)) return textRanks(vector, run);
  const { memory } = run;
  const encoder = new KeyEncoder(memory);
  const ids = drawingOn(memory, () => encoder.encode(vector));
  const { values } = encoder;
  const byId = type === 'string' ? await textRanks(boxedVector(values), run) : placesInOrder(values, orderOf(type));
  return drawingOn(memory, () => gatherNumbers(byId, ids));
}

function placesInOrder(values: readonly Value[], compare: Comparator): Float64Array {
  const ids = [...values.keys()].filter((id) => values[id] !== null).sort((a, b) => compare(values[a], values[b]));
  const places = new Float64Array(values.length).fill(Number.NaN);
  for (const [place, id] of ids.entries()) places[id] = place;
  return places;
}

/** Numbers that ascend in the key's order, so that one sorting loop serves every type. */
const ranksOf = hotLoop((values: Float64Array, { descending, nullsLast }: OrderKey): Float64Array => {
  const sign = descending ? -1 : 1;
  const nullRank = nullsLast ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  const ranks = scratchNumbers(values.length);
  for (let i = 0; i < ranks.length; i++) ranks[i] = sign * (Number.isNaN(values[i]) ? nullRank : values[i]);
  return ranks;
});

/** Places in the order whose rows are still tied, and where each stretch of ties begins and ends among them. */
interface Ties {
  readonly places: Int32Array;
  readonly bounds: readonly number[];
}

function tiesLeft({ places, bounds }: Ties, ranks: Float64Array, limit: number, memory: Memory): Ties {
  const left = { places: memory.integers(places.length), bounds: [0] };
  let count = 0;
  for (let at = 1, start = 0; start < places.length && places[start] < limit; ) {
    let end = start + 1;
    while (end < bounds[at] && ranks[end] === ranks[start]) end++;
    if (end > start + 1) {
      for (let i = start; i < end; i++) left.places[count++] = places[i];
      left.bounds.push(count);
    }
    if (end === bounds[at]) at++;
    start = end;
  }
  return { ...left, places: left.places.subarray(0, count) };
}

/**
 * The first `limit` of the positions 0 to `length`, in the order of the keys. Ties keep their order, and nulls are
 * least. A key is read only for the rows that those before it leave tied.
 */
export async function sortedPositions(
  keys: readonly OrderKey[],
  length: number,
  run: Run,
  limit = length,
): Promise<Int32Array> {
  const { memory } = run;
  const order = countUp(memory.integers(length), 0);
  let ties: Ties = { places: countUp(memory.integers(length), 0), bounds: [0, length] };
  for (const [index, key] of keys.entries()) {
    const { places, bounds } = ties;
    if (places.length < 2) break;
    const rows = drawingOn(memory, () => within(order, places));
    const tied = index === 0 ? key : { ...key, vector: drawingOn(memory, () => gather(key.vector, rows)) };
    const numbers = await numbersFor(tied, run);
    const ranks = drawingOn(memory, () => ranksOf(numbers, key));
    await sortStretches({ ranks, rows }, bounds, run);
    for (let i = 0; i < rows.length; i++) order[places[i]] = rows[i];
    if (index + 1 < keys.length) ties = tiesLeft(ties, ranks, limit, memory);
  }
  return order.subarray(0, Math.min(limit, length));
}

const numbersUpTo = hotLoop((values: Float64Array, bound: number, descending: boolean): Int32Array => {
  const positions = scratchIntegers(values.length);
  let count = 0;
  // A null fails both comparisons, which keeps it when ascending and drops it when descending.
  if (descending) {
    for (let i = 0; i < values.length; i++) if (values[i] >= bound) positions[count++] = i;
  } else for (let i = 0; i < values.length; i++) if (!(values[i] > bound)) positions[count++] = i;
  return positions.subarray(0, count);
});

/** Finds the positions whose value does not come after `bound`. */
export function upTo(bound: Value, type: DataType, descending: boolean): (vector: Vector) => Int32Array {
  const compare = orderOf(type);
  const passes = (value: Value): boolean => (descending ? compare(bound, value) : compare(value, bound)) <= 0;
  const filter = entryFilter(passes);
  return (vector) => {
    if (vector.kind === 'numbers' && typeof bound === 'number') return numbersUpTo(vector.values, bound, descending);
    if (vector.kind === 'coded' && vector.dictionary.repeats) return filter(vector);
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
