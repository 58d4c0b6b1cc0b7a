import { fillSequence } from '../../../columnar/column.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../../common/hot-loop.ts';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const GREATEST_KEY = 2 ** 31 - 1;

/** Spreads the ranks over the 31-bit keys. Their order is kept, though ranks that lie close may share a key. */
const quantise = hotLoop((ranks: Float64Array, keys: Int32Array): void => {
  let least = Number.POSITIVE_INFINITY;
  let most = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    if (rank < least && Number.isFinite(rank)) least = rank;
    if (rank > most && Number.isFinite(rank)) most = rank;
  }
  const scale = (GREATEST_KEY - 2) / (most - least);
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    keys[i] =
      rank < least ? 0 : rank > most ? GREATEST_KEY : 1 + Math.min(GREATEST_KEY - 2, (rank - least) * scale || 0);
  }
});

/** One stable pass, from the first two arrays to the other two. */
const distribute = hotLoop(
  (keys: Int32Array, places: Int32Array, toKeys: Int32Array, toPlaces: Int32Array, shift: number): void => {
    const next = new Int32Array(DIGITS + 1);
    for (let i = 0; i < keys.length; i++) next[((keys[i] >> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) next[digit + 1] += next[digit];
    for (let i = 0; i < keys.length; i++) {
      const to = next[(keys[i] >> shift) & (DIGITS - 1)]++;
      toKeys[to] = keys[i];
      toPlaces[to] = places[i];
    }
  },
);

/**
 * Nearly sorts the ranks, and their rows with them, in a few passes. It gives keys that ascend: only neighbours with
 * the same key may still be out of order, and they are in the order that they had.
 */
export function radixPresort(ranks: Float64Array, rows: Int32Array, pool: BufferPool): Int32Array {
  const { length } = ranks;
  const [keys, places] = [pool.integers(length), pool.integers(length)];
  const both = pool.integers(2 * length);
  const [otherKeys, otherPlaces] = [both.subarray(0, length), both.subarray(length)];
  quantise(ranks, otherKeys);
  fillSequence(otherPlaces, 0);
  distribute(otherKeys, otherPlaces, keys, places, 0);
  distribute(keys, places, otherKeys, otherPlaces, DIGIT_BITS);
  distribute(otherKeys, otherPlaces, keys, places, 2 * DIGIT_BITS);
  const oldRanks = new Float64Array(both.buffer, both.byteOffset, length);
  oldRanks.set(ranks);
  for (let i = 0; i < length; i++) ranks[i] = oldRanks[places[i]];
  both.set(rows);
  for (let i = 0; i < length; i++) rows[i] = both[places[i]];
  return keys;
}
