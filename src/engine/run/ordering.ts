import { hotLoop } from '../../common/hot-loop.ts';
import { stringify } from '../../common/json.ts';
import { countUp, gather, listRows } from '../../table/columns.ts';
import type { Memory } from '../../table/memory.ts';
import { drawingOn, scratchIntegers } from '../../table/scratch.ts';
import { type DataType, isOrdered } from '../../table/types.ts';
import { type Comparator, comparatorFor, type Value } from '../../table/values.ts';
import { lengthOf, type Vector, valueAt } from '../../table/vectors.ts';
import { KeyEncoder } from './key-encoder.ts';
import { sortStretches } from './rank-sort.ts';
import type { Run } from './stream.ts';
import { sortByText } from './string-sort.ts';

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

/** Numbers that ascend in the key's order, so that one sorting loop serves every type. */
function ranksOf({ vector, type, descending, nullsLast }: OrderKey, memory: Memory): Float64Array {
  const sign = descending ? -1 : 1;
  const nullRank = nullsLast ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  const ranks = memory.numbers(lengthOf(vector));
  if (vector.kind === 'numbers') {
    const { values } = vector;
    for (let i = 0; i < ranks.length; i++) ranks[i] = sign * (Number.isNaN(values[i]) ? nullRank : values[i]);
    return ranks;
  }
  const encoder = new KeyEncoder(memory);
  const ids = encoder.encode(vector);
  const { values } = encoder;
  const present = listRows({ start: 0, length: values.length }).filter((id) => values[id] !== null);
  const compare = orderOf(type);
  if (type === 'string') sortByText(present, values as string[]);
  else present.sort((a, b) => compare(values[a], values[b]));
  const rankById = new Float64Array(values.length).fill(sign * nullRank);
  for (let rank = 0; rank < present.length; rank++) rankById[present[rank]] = sign * rank;
  for (let i = 0; i < ranks.length; i++) ranks[i] = rankById[ids[i]];
  return ranks;
}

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
    const rows = memory.integers(places.length);
    for (let i = 0; i < rows.length; i++) rows[i] = order[places[i]];
    const ranks = drawingOn(memory, () =>
      ranksOf(index === 0 ? key : { ...key, vector: gather(key.vector, rows) }, memory),
    );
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

/** The positions whose value does not come after `bound`. */
export function positionsUpTo({ vector, type, descending }: OrderKey, bound: Value): Int32Array {
  const sign = descending ? -1 : 1;
  if (vector.kind === 'numbers' && typeof bound === 'number') {
    return numbersUpTo(vector.values, bound, Boolean(descending));
  }
  const compare = orderOf(type);
  return listRows({ start: 0, length: lengthOf(vector) }).filter((i) => sign * compare(valueAt(vector, i), bound) <= 0);
}
