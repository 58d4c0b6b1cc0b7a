import { fillSequence, gather, gatherNumbers, take } from '../../../columnar/column.ts';
import { scratchNumbers, withAllocator } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { boxedVector, type Vector } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { stringify } from '../../../common/json.ts';
import { type DataType, isOrdered } from '../../../values/types.ts';
import { type Comparator, comparatorFor, type Value } from '../../../values/value.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { KeyEncoder } from '../hash/key-encoder.ts';
import { sortRanges } from './merge-sort.ts';
import { textRanks } from './text-ranks.ts';

export interface OrderKey {
  readonly vector: Vector;
  readonly type: DataType;
  readonly descending?: boolean;
  /** Null is then the greatest value, not the least. */
  readonly nullsLast?: boolean;
}

/** Null is the least value. Groups keyed by a struct or an array still need some order, and get that of their text. */
export function orderOf(type: DataType): Comparator {
  const compare = comparatorFor(type);
  const compareValues: Comparator = isOrdered(type) ? compare : (a, b) => compare(stringify(a), stringify(b));
  return (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compareValues(a, b));
}

/** Numbers in the order of the values, and NaN for null. */
async function numbersFor({ vector, type }: OrderKey, context: ExecutionContext): Promise<Float64Array> {
  if (vector.kind === 'numbers') return vector.values;
  if (type === 'string' && !(vector.kind === 'dictionary' && vector.dictionary.isDeduplicated))
    return textRanks(vector, context);
  const { pool } = context;
  const encoder = new KeyEncoder(pool);
  const ids = withAllocator(pool, () => encoder.encode(vector));
  const { values } = encoder;
  const byId = type === 'string' ? await textRanks(boxedVector(values), context) : placesInOrder(values, orderOf(type));
  return withAllocator(pool, () => gatherNumbers(byId, ids));
}

function placesInOrder(values: readonly Value[], compare: Comparator): Float64Array {
  const ids = [...values.keys()].filter((id) => values[id] !== null).sort((a, b) => compare(values[a], values[b]));
  const places = new Float64Array(values.length).fill(Number.NaN);
  for (const [place, id] of ids.entries()) places[id] = place;
  return places;
}

/** Numbers that ascend in the key's order, so that one sorting loop serves every type. */
export const ranksOf = hotLoop((values: Float64Array, { descending, nullsLast }: OrderKey): Float64Array => {
  const sign = descending ? -1 : 1;
  const nullRank = nullsLast ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  const ranks = scratchNumbers(values.length);
  for (let i = 0; i < ranks.length; i++) {
    if (Number.isNaN(values[i])) ranks[i] = sign * nullRank;
    else ranks[i] = sign * values[i];
  }
  return ranks;
});

/** Places in the order whose rows are still tied, and where each stretch of ties begins and ends among them. */
interface Ties {
  readonly places: Int32Array;
  readonly bounds: readonly number[];
}

function tiesLeft({ places, bounds }: Ties, ranks: Float64Array, limit: number, pool: BufferPool): Ties {
  const left = { places: pool.integers(places.length), bounds: [0] };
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
export async function sortIndices(
  keys: readonly OrderKey[],
  length: number,
  context: ExecutionContext,
  limit = length,
): Promise<Int32Array> {
  const { pool } = context;
  const order = fillSequence(pool.integers(length), 0);
  let ties: Ties = { places: fillSequence(pool.integers(length), 0), bounds: [0, length] };
  for (const [index, key] of keys.entries()) {
    const { places, bounds } = ties;
    if (places.length < 2) break;
    const rows = withAllocator(pool, () => take(order, places));
    const tied = index === 0 ? key : { ...key, vector: withAllocator(pool, () => gather(key.vector, rows)) };
    const numbers = await numbersFor(tied, context);
    const ranks = withAllocator(pool, () => ranksOf(numbers, key));
    await sortRanges({ ranks, rows }, bounds, context);
    for (let i = 0; i < rows.length; i++) order[places[i]] = rows[i];
    if (index + 1 < keys.length) ties = tiesLeft(ties, ranks, limit, pool);
  }
  return order.subarray(0, Math.min(limit, length));
}
