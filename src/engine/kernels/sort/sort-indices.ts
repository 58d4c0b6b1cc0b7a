import { gather, gatherNumbers } from '../../../columnar/column.ts';
import { codesAsRanks, isLongVector } from '../../../columnar/longs.ts';
import { scratchNumbers, withAllocator } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { fillSequence, take } from '../../../columnar/selection.ts';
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
  /** Whether null is the greatest value instead of the least. */
  readonly nullsLast?: boolean;
}

/**
 * Returns a comparator in which null is least. Structs and arrays can be group keys, so they are ordered by their text.
 */
export function orderOf(type: DataType): Comparator {
  const compare = comparatorFor(type);
  const compareValues: Comparator = isOrdered(type) ? compare : (a, b) => compare(stringify(a), stringify(b));
  return (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compareValues(a, b));
}

/** Maps a key's values to numbers that sort the same way, with NaN for null. */
async function numbersFor({ vector, type }: OrderKey, context: ExecutionContext): Promise<Float64Array> {
  if (vector.kind === 'numbers') return vector.values;
  const { pool } = context;
  if (isLongVector(vector)) return withAllocator(pool, () => codesAsRanks(vector.codes));
  const repeats =
    vector.kind === 'dictionary' && vector.dictionary.isRepetitive && vector.dictionary.size <= vector.codes.length;
  if (type === 'string' && !repeats) return textRanks(vector, context);
  const encoder = new KeyEncoder(pool);
  const ids = withAllocator(pool, () => encoder.encode(vector));
  const { values } = encoder;
  const byId = type === 'string' ? await textRanks(boxedVector(values), context) : sortPositions(values, orderOf(type));
  return withAllocator(pool, () => gatherNumbers(byId, ids));
}

function sortPositions(values: readonly Value[], compare: Comparator): Float64Array {
  const ids = [...values.keys()].filter((id) => values[id] !== null).sort((a, b) => compare(values[a], values[b]));
  const positions = new Float64Array(values.length).fill(Number.NaN);
  for (const [position, id] of ids.entries()) positions[id] = position;
  return positions;
}

/** Normalizes a key to numbers that ascend in its sort order, so that one sorting loop serves every type. */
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

/** The output positions whose rows are still tied, and the bounds of each run of ties among them. */
interface Ties {
  readonly positions: Int32Array;
  readonly bounds: readonly number[];
}

function tiesLeft({ positions, bounds }: Ties, ranks: Float64Array, limit: number, pool: BufferPool): Ties {
  const left = { positions: pool.integers(positions.length), bounds: [0] };
  let count = 0;
  for (let at = 1, start = 0; start < positions.length && positions[start] < limit; ) {
    let end = start + 1;
    while (end < bounds[at] && ranks[end] === ranks[start]) end++;
    if (end > start + 1) {
      for (let i = start; i < end; i++) left.positions[count++] = positions[i];
      left.bounds.push(count);
    }
    if (end === bounds[at]) at++;
    start = end;
  }
  return { ...left, positions: left.positions.subarray(0, count) };
}

/**
 * Returns the first `limit` of the row indices 0 to `length`, stably sorted by the keys with nulls least. Each key is
 * read only for the rows that the earlier keys leave tied.
 */
export async function sortIndices(
  keys: readonly OrderKey[],
  length: number,
  context: ExecutionContext,
  limit = length,
): Promise<Int32Array> {
  const { pool } = context;
  const order = fillSequence(pool.integers(length), 0);
  let ties: Ties = { positions: fillSequence(pool.integers(length), 0), bounds: [0, length] };
  for (const [index, key] of keys.entries()) {
    const { positions, bounds } = ties;
    if (positions.length < 2) break;
    const rows = withAllocator(pool, () => take(order, positions));
    const tied = index === 0 ? key : { ...key, vector: withAllocator(pool, () => gather(key.vector, rows)) };
    const numbers = await numbersFor(tied, context);
    const ranks = withAllocator(pool, () => ranksOf(numbers, key));
    await sortRanges({ ranks, rows }, bounds, context);
    for (let i = 0; i < rows.length; i++) order[positions[i]] = rows[i];
    if (index + 1 < keys.length) ties = tiesLeft(ties, ranks, limit, pool);
  }
  return order.subarray(0, Math.min(limit, length));
}
