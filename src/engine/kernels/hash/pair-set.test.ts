import { expect, test } from 'vitest';
import { UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { PairSet } from './pair-set.ts';

/** Batches whose ids outgrow the grid, each of which repeats the pairs of those before it. */
function* batches() {
  const pairs = [];
  for (const bound of [1, 3, 40, 900, 30_000]) {
    for (let i = 0; i < 500; i++) pairs.push([(i * 7919) % bound, (i * 104_729) % bound]);
    yield { bound, pairs, left: Int32Array.from(pairs, ([a]) => a), right: Int32Array.from(pairs, ([, b]) => b) };
  }
}

test('a set of pairs counts each once, however it is held', () => {
  const [set, counts] = [new PairSet(UNPOOLED), new Int32Array(30_000)];
  for (const { bound, pairs, left, right } of batches()) {
    set.reserve(bound, bound);
    set.countNew(left, right, counts);
    expect(counts.reduce((sum, count) => sum + count)).toBe(new Set(pairs.map(String)).size);
  }
});

test('a set too large for a grid tells the first partner of an id from later ones', () => {
  const [set, counts] = [new PairSet(UNPOOLED), new Int32Array(1000)];
  set.reserve(1_000_000, 1000);
  set.countNew(Int32Array.of(0, 0, 0, 0, 999_999, 999_999), Int32Array.of(0, 7, 0, 7, 7, 7), counts);
  expect([counts[0], counts[7]]).toEqual([1, 2]);
  expect([set.has(0, 0), set.has(0, 7), set.has(999_999, 7)]).toEqual([true, true, true]);
  expect([set.has(0, 1), set.has(1, 0), set.has(999_999, 0)]).toEqual([false, false, false]);
});
