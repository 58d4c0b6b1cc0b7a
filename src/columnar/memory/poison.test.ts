import { expect, test } from 'vitest';
import { copyOutOfArena, scratchIntegers, withArena } from './arena.ts';
import { BufferPool } from './buffer-pool.ts';

const POISONED = 0x7f7f7f7f;

test('an array that escapes its arena scope is poisoned, and a copy is not', () => {
  const [escaped, copy] = withArena(() => {
    const array = scratchIntegers(2).fill(7);
    return [array, copyOutOfArena(array)];
  });
  expect([...escaped, ...copy]).toEqual([POISONED, POISONED, 7, 7]);
});

test('an inner scope poisons only its own arrays', () =>
  withArena(() => {
    const outer = scratchIntegers(1).fill(7);
    const inner = withArena(() => scratchIntegers(1).fill(7));
    expect([outer[0], inner[0]]).toEqual([7, POISONED]);
  }));

test('the arrays of a released pool are poisoned', () => {
  const pool = new BufferPool();
  const array = pool.integers(10_000).fill(7);
  pool.release();
  expect(new Set(array)).toEqual(new Set([POISONED]));
});
