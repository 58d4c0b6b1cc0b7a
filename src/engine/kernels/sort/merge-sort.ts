import type { ExecutionContext } from '../../exec/context.ts';
import { radixPresort } from './radix-sort.ts';

/** Two parallel arrays: rows, and the numbers by which they are sorted. */
interface Ranked {
  readonly ranks: Float64Array;
  readonly rows: Int32Array;
}

const INSERTION_RUN = 16;
/** Sorting this many rows takes a few milliseconds, so a checkpoint follows to allow cancellation. */
const CHECKPOINT_ROWS = 1 << 16;

function insertionSort({ ranks, rows }: Ranked, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const rank = ranks[i];
    const row = rows[i];
    let to = i;
    for (; to > start && ranks[to - 1] > rank; to--) {
      ranks[to] = ranks[to - 1];
      rows[to] = rows[to - 1];
    }
    ranks[to] = rank;
    rows[to] = row;
  }
}

function merge({ ranks, rows }: Ranked, spare: Ranked, start: number, middle: number, end: number): void {
  if (ranks[middle - 1] <= ranks[middle]) return;
  const { ranks: leftRanks, rows: leftRows } = spare;
  const leftCount = middle - start;
  for (let i = 0; i < leftCount; i++) {
    leftRanks[i] = ranks[start + i];
    leftRows[i] = rows[start + i];
  }
  for (let to = start, left = 0, right = middle; left < leftCount; to++) {
    if (right === end || leftRanks[left] <= ranks[right]) {
      ranks[to] = leftRanks[left];
      rows[to] = leftRows[left++];
    } else {
      ranks[to] = ranks[right];
      rows[to] = rows[right++];
    }
  }
}

function sortShort(ranked: Ranked, spare: Ranked, start: number, end: number): void {
  if (end - start <= INSERTION_RUN) {
    insertionSort(ranked, start, end);
    return;
  }
  const middle = (start + end) >>> 1;
  sortShort(ranked, spare, start, middle);
  sortShort(ranked, spare, middle, end);
  merge(ranked, spare, start, middle, end);
}

/** From this many rows on, a radix presort is faster than comparisons alone. */
const MIN_PRESORTED = 1 << 11;

function isInOrder(ranks: Float64Array, start: number, end: number): boolean {
  for (let i = start + 1; i < end; i++) if (ranks[i - 1] > ranks[i]) return false;
  return true;
}

/** Radix-presorts a long range, and returns the start and end of each part of it that is still out of order. */
function presorted({ ranks, rows }: Ranked, start: number, end: number, context: ExecutionContext): number[] {
  const keys = radixPresort(ranks.subarray(start, end), rows.subarray(start, end), context.pool);
  const parts: number[] = [];
  for (let from = 0, to = 0; from < keys.length; from = to) {
    while (to < keys.length && keys[to] === keys[from]) to++;
    if (!isInOrder(ranks, start + from, start + to)) parts.push(start + from, start + to);
  }
  return parts;
}

/**
 * Sorts each range between two neighbours in `bounds` with a stable merge sort. The built-in sort would call back for
 * each comparison, and could not be cancelled.
 */
export async function sortRanges(ranked: Ranked, bounds: readonly number[], context: ExecutionContext): Promise<void> {
  const spare = { ranks: new Float64Array(0), rows: new Int32Array(0) };
  const reserveSpare = (length: number): void => {
    spare.ranks = context.pool.ensureCapacity(spare.ranks, length >> 1);
    spare.rows = context.pool.ensureCapacity(spare.rows, length >> 1);
  };
  async function sortLong(start: number, end: number): Promise<void> {
    await context.checkpoint();
    if (end - start <= CHECKPOINT_ROWS) return sortShort(ranked, spare, start, end);
    const middle = (start + end) >>> 1;
    await sortLong(start, middle);
    await sortLong(middle, end);
    merge(ranked, spare, start, middle, end);
  }
  for (let at = 1, checked = 0; at < bounds.length; at++) {
    if (isInOrder(ranked.ranks, bounds[at - 1], bounds[at])) continue;
    const isLong = bounds[at] - bounds[at - 1] >= MIN_PRESORTED;
    const parts = isLong ? presorted(ranked, bounds[at - 1], bounds[at], context) : [bounds[at - 1], bounds[at]];
    for (let part = 0; part < parts.length; part += 2) {
      const [start, end] = [parts[part], parts[part + 1]];
      reserveSpare(end - start);
      if (end - start > CHECKPOINT_ROWS) await sortLong(start, end);
      else sortShort(ranked, spare, start, end);
      if (end - checked <= CHECKPOINT_ROWS) continue;
      await context.checkpoint();
      checked = end;
    }
  }
}
