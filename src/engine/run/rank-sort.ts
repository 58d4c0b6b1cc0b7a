import type { Run } from './stream.ts';

/** Rows, each beside the number that it is sorted by. */
interface Ranked {
  readonly ranks: Float64Array;
  readonly rows: Int32Array;
}

const INSERTION_RUN = 16;
/** A stretch this long takes some milliseconds, and is a chance to cancel. */
const LONG_STRETCH = 1 << 16;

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

/**
 * Sorts each stretch between two neighbours in `bounds`, with a stable merge sort. The built-in sort would call back
 * for each comparison, and could not be cancelled.
 */
export async function sortStretches(ranked: Ranked, bounds: readonly number[], run: Run): Promise<void> {
  const half = ranked.rows.length >> 1;
  const spare = { ranks: new Float64Array(half), rows: new Int32Array(half) };
  async function sortLong(start: number, end: number): Promise<void> {
    await run.checkpoint();
    if (end - start <= LONG_STRETCH) return sortShort(ranked, spare, start, end);
    const middle = (start + end) >>> 1;
    await sortLong(start, middle);
    await sortLong(middle, end);
    merge(ranked, spare, start, middle, end);
  }
  for (let at = 1, checked = 0; at < bounds.length; at++) {
    if (bounds[at] - checked <= LONG_STRETCH) sortShort(ranked, spare, bounds[at - 1], bounds[at]);
    else {
      await sortLong(bounds[at - 1], bounds[at]);
      checked = bounds[at];
    }
  }
}
