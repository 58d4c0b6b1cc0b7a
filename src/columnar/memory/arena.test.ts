import { expect, test } from 'vitest';
import { copyOutOfArena, scratchIntegers, scratchNumbers, withArena } from './arena.ts';

test('only a lasting copy, or an array made outside, outlives brief work', () => {
  const outside = scratchIntegers(2).fill(1);
  const copy = withArena(() => copyOutOfArena(scratchIntegers(2).fill(2)));
  withArena(() => scratchIntegers(2).fill(3));
  expect([...outside, ...copy]).toEqual([1, 1, 2, 2]);
});

test('nested work and arrays too large for the arena leave earlier arrays alone', () => {
  withArena(() => {
    const outer = scratchNumbers(3).fill(1);
    withArena(() => scratchNumbers(3).fill(2));
    expect(scratchNumbers(1 << 20).fill(3)).toHaveLength(1 << 20);
    expect([...outer]).toEqual([1, 1, 1]);
  });
});
