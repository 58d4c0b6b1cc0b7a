import { beforeEach, expect, test } from 'vitest';
import { copyOutOfArena, scratchIntegers, withAllocator, withArena } from './arena.ts';
import { BufferPool, dropFreeBlocks, UNPOOLED } from './buffer-pool.ts';

beforeEach(dropFreeBlocks);

test('a released block serves the next query, as zeros', () => {
  const first = new BufferPool();
  const used = first.numbers(5000).fill(7);
  first.release();
  const next = new BufferPool().integers(20_000);
  expect(next.buffer).toBe(used.buffer);
  expect(next.every((value) => value === 0)).toBe(true);
});

test('arrays that are in use never overlap, whatever their sizes', () => {
  const memories = [new BufferPool(), new BufferPool()];
  const arrays = [1025, 3_000_001, 7, 1_500_000, 1_500_000, 2049].flatMap((length) =>
    memories.flatMap((pool) => [pool.integers(length), pool.numbers(length)]),
  );
  for (const [index, array] of arrays.entries()) array.fill(index);
  expect(arrays.map((array) => [array[0], array.at(-1)])).toEqual(arrays.map((_, index) => [index, index]));
});

test('releasing twice hands a block on once, and later arrays are ordinary ones', () => {
  const pool = new BufferPool();
  pool.numbers(5000);
  pool.release();
  pool.release();
  expect(new BufferPool().numbers(5000).buffer).not.toBe(new BufferPool().numbers(5000).buffer);
  for (const spent of [pool, UNPOOLED]) expect(spent.numbers(5000).buffer.byteLength).toBe(40_000);
});

test('scratch arrays and lasting copies come from the memory only while it is drawn on', () => {
  const pool = new BufferPool();
  const { buffer } = pool.integers(5000);
  expect(withAllocator(pool, () => scratchIntegers(5000)).buffer).toBe(buffer);
  expect(withAllocator(pool, () => withArena(() => copyOutOfArena(scratchIntegers(5000)))).buffer).toBe(buffer);
  expect(scratchIntegers(5000).buffer).not.toBe(buffer);
});
