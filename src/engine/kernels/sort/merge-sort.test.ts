import { expect, test } from 'vitest';
import { ExecutionContext } from '../../exec/context.ts';
import { sortRanges } from './merge-sort.ts';

const scrambled = (i) => Math.imul(i + 1, 0x9e3779b1) >>> 8;

test.each([
  ['few values', (i) => scrambled(i) % 5],
  ['times', (i) => 1.7e15 + scrambled(i)],
  ['nulls at both ends', (i) => [-Infinity, Infinity, -0, 0][i % 9] ?? scrambled(i) / 7],
  ['nothing but nulls', (i) => (i % 3 ? Infinity : -Infinity)],
  ['an outlier', (i) => (i === 5 ? 1e300 : scrambled(i) / 1000)],
  ['the widest range', (i) => [Number.MAX_VALUE, -Number.MAX_VALUE][i % 50] ?? scrambled(i)],
  ['the narrowest range', (i) => (scrambled(i) % 4) * Number.MIN_VALUE],
])('long stretches of %s are sorted, and ties keep their order', async (_, rankOf) => {
  const bounds = [0, 3, 3000, 80_000];
  const rows = Int32Array.from({ length: 80_000 }, (_, i) => i);
  const ranks = Float64Array.from(rows, rankOf);
  const byRank = (a, b) => +(ranks[a] > ranks[b]) - +(ranks[a] < ranks[b]);
  const expected = bounds.slice(1).flatMap((end, at) => [...rows.subarray(bounds[at], end)].sort(byRank));
  await sortRanges({ ranks, rows }, bounds, new ExecutionContext());
  expect(rows.findIndex((row, at) => row !== expected[at] || ranks[at] !== rankOf(row))).toBe(-1);
});
