import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { fillSequence } from '../../../columnar/selection.ts';
import { hotLoop } from '../../../common/hot-loop.ts';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
const MAX_KEY = 2 ** 31 - 1;

/** Scales the ranks to 31-bit keys. Their order is kept, though close ranks may share a key. */
const quantise = hotLoop((ranks: Float64Array, keys: Int32Array): void => {
  let min = Number.POSITIVE_INFINITY;
  let max = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    if (rank < min && Number.isFinite(rank)) min = rank;
    if (rank > max && Number.isFinite(rank)) max = rank;
  }
  const scale = (MAX_KEY - 2) / (max - min);
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    keys[i] = rank < min ? 0 : rank > max ? MAX_KEY : 1 + Math.min(MAX_KEY - 2, (rank - min) * scale || 0);
  }
});

/** Runs one stable counting-sort pass on the digit at `shift`, from the first two arrays into the other two. */
const distribute = hotLoop(
  (keys: Int32Array, positions: Int32Array, toKeys: Int32Array, toPositions: Int32Array, shift: number): void => {
    const next = new Int32Array(DIGITS + 1);
    for (let i = 0; i < keys.length; i++) next[((keys[i] >> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) next[digit + 1] += next[digit];
    for (let i = 0; i < keys.length; i++) {
      const to = next[(keys[i] >> shift) & (DIGITS - 1)]++;
      toKeys[to] = keys[i];
      toPositions[to] = positions[i];
    }
  },
);

/**
 * Nearly sorts the ranks and their rows with an LSD radix sort on quantised keys, and returns those keys in order. Only
 * neighbours with equal keys may still be unsorted, and they keep their input order.
 */
export function radixPresort(ranks: Float64Array, rows: Int32Array, pool: BufferPool): Int32Array {
  const { length } = ranks;
  const [keys, positions] = [pool.integers(length), pool.integers(length)];
  const both = pool.integers(2 * length);
  const [otherKeys, otherPositions] = [both.subarray(0, length), both.subarray(length)];
  quantise(ranks, otherKeys);
  fillSequence(otherPositions, 0);
  distribute(otherKeys, otherPositions, keys, positions, 0);
  distribute(keys, positions, otherKeys, otherPositions, DIGIT_BITS);
  distribute(otherKeys, otherPositions, keys, positions, 2 * DIGIT_BITS);
  const oldRanks = new Float64Array(both.buffer, both.byteOffset, length);
  oldRanks.set(ranks);
  for (let i = 0; i < length; i++) ranks[i] = oldRanks[positions[i]];
  both.set(rows);
  for (let i = 0; i < length; i++) rows[i] = both[positions[i]];
  return keys;
}
