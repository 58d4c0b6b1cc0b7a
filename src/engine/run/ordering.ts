import { stringify } from '../../common/json.ts';
import { listRows } from '../../table/columns.ts';
import { type DataType, isOrdered } from '../../table/types.ts';
import { type Comparator, comparatorFor, type Value } from '../../table/values.ts';
import { lengthOf, type Vector, valueAt } from '../../table/vectors.ts';
import { KeyEncoder } from './key-encoder.ts';
import type { Run } from './stream.ts';
import { sortByText } from './string-sort.ts';

export interface OrderKey {
  readonly vector: Vector;
  readonly type: DataType;
  readonly descending?: boolean;
  /** Null is then the greatest value, not the least. */
  readonly nullsLast?: boolean;
}

const INSERTION_RUN = 16;

/** Null is the least value. Groups keyed by a struct or an array still need some order, and get that of their text. */
function orderOf(type: DataType): Comparator {
  const compare = comparatorFor(type);
  const compareValues: Comparator = isOrdered(type) ? compare : (a, b) => compare(stringify(a), stringify(b));
  return (a, b) => (a === null ? (b === null ? 0 : -1) : b === null ? 1 : compareValues(a, b));
}

/** Numbers that ascend in the key's order, so that one sorting loop serves every type. */
function ranksOf({ vector, type, descending, nullsLast }: OrderKey): Float64Array {
  const sign = descending ? -1 : 1;
  const nullRank = nullsLast ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  if (vector.kind === 'numbers') {
    return vector.values.map((value) => sign * (Number.isNaN(value) ? nullRank : value));
  }
  const encoder = new KeyEncoder();
  const ids = encoder.encode(vector);
  const { values } = encoder;
  const present = listRows({ start: 0, length: values.length }).filter((id) => values[id] !== null);
  const compare = orderOf(type);
  if (type === 'string') sortByText(present, values as string[]);
  else present.sort((a, b) => compare(values[a], values[b]));
  const rankById = new Float64Array(values.length).fill(sign * nullRank);
  for (let rank = 0; rank < present.length; rank++) rankById[present[rank]] = sign * rank;
  return new Float64Array(ids.length).map((_, i) => rankById[ids[i]]);
}

function sortRuns(ranks: Float64Array, rows: Int32Array): void {
  for (let i = 1; i < ranks.length; i++) {
    const [rank, row] = [ranks[i], rows[i]];
    let to = i;
    for (; to % INSERTION_RUN > 0 && ranks[to - 1] > rank; to--) {
      ranks[to] = ranks[to - 1];
      rows[to] = rows[to - 1];
    }
    ranks[to] = rank;
    rows[to] = row;
  }
}

interface Ranked {
  readonly ranks: Float64Array;
  readonly rows: Int32Array;
}

function mergeRuns({ ranks, rows }: Ranked, into: Ranked, width: number): void {
  for (let start = 0; start < ranks.length; start += 2 * width) {
    const middle = Math.min(start + width, ranks.length);
    const end = Math.min(middle + width, ranks.length);
    for (let to = start, left = start, right = middle; to < end; to++) {
      const from = right === end || (left < middle && ranks[left] <= ranks[right]) ? left++ : right++;
      into.ranks[to] = ranks[from];
      into.rows[to] = rows[from];
    }
  }
}

/** A stable merge sort. The built-in sort would call back for each comparison, and could not be cancelled. */
async function sortByRank(rankOfRow: Float64Array, rows: Int32Array, run: Run): Promise<Int32Array> {
  let current: Ranked = { ranks: new Float64Array(rows.length).map((_, i) => rankOfRow[rows[i]]), rows };
  let spare: Ranked = { ranks: new Float64Array(rows.length), rows: new Int32Array(rows.length) };
  sortRuns(current.ranks, current.rows);
  for (let width = INSERTION_RUN; width < rows.length; width *= 2) {
    await run.checkpoint();
    mergeRuns(current, spare, width);
    [current, spare] = [spare, current];
  }
  return current.rows;
}

/** The positions 0 to `length` in the order of the keys. Ties keep their order, and nulls are least. */
export async function sortedPositions(keys: readonly OrderKey[], length: number, run: Run): Promise<Int32Array> {
  let rows = listRows({ start: 0, length });
  for (const key of keys.toReversed()) rows = await sortByRank(ranksOf(key), rows, run);
  return rows;
}

/** The positions whose value does not come after `bound`. */
export function positionsUpTo({ vector, type, descending }: OrderKey, bound: Value): Int32Array {
  const sign = descending ? -1 : 1;
  if (vector.kind === 'numbers' && typeof bound === 'number') {
    const { values } = vector;
    const positions = new Int32Array(values.length);
    let count = 0;
    // A null fails both comparisons, which keeps it when ascending and drops it when descending.
    for (let i = 0; i < values.length; i++) {
      if (descending ? values[i] >= bound : !(values[i] > bound)) positions[count++] = i;
    }
    return positions.subarray(0, count);
  }
  const compare = orderOf(type);
  return listRows({ start: 0, length: lengthOf(vector) }).filter((i) => sign * compare(valueAt(vector, i), bound) <= 0);
}
