import { beforeEach, expect, test } from 'vitest';
import { dropSpareMemory, FRESH, Memory } from './memory.ts';
import { briefly, drawingOn, lasting, scratchIntegers } from './scratch.ts';

beforeEach(dropSpareMemory);

test('a released block serves the next query, as zeros', () => {
  const first = new Memory();
  const used = first.numbers(5000).fill(7);
  first.release();
  const next = new Memory().integers(20_000);
  expect(next.buffer).toBe(used.buffer);
  expect(next.every((value) => value === 0)).toBe(true);
});

test('arrays that are in use never overlap, whatever their sizes', () => {
  const memories = [new Memory(), new Memory()];
  const arrays = [1025, 3_000_001, 7, 1_500_000, 1_500_000, 2049].flatMap((length) =>
    memories.flatMap((memory) => [memory.integers(length), memory.numbers(length)]),
  );
  for (const [index, array] of arrays.entries()) array.fill(index);
  expect(arrays.map((array) => [array[0], array.at(-1)])).toEqual(arrays.map((_, index) => [index, index]));
});

test('releasing twice hands a block on once, and later arrays are ordinary ones', () => {
  const memory = new Memory();
  memory.numbers(5000);
  memory.release();
  memory.release();
  expect(new Memory().numbers(5000).buffer).not.toBe(new Memory().numbers(5000).buffer);
  for (const spent of [memory, FRESH]) expect(spent.numbers(5000).buffer.byteLength).toBe(40_000);
});

test('scratch arrays and lasting copies come from the memory only while it is drawn on', () => {
  const memory = new Memory();
  const { buffer } = memory.integers(5000);
  expect(drawingOn(memory, () => scratchIntegers(5000)).buffer).toBe(buffer);
  expect(drawingOn(memory, () => briefly(() => lasting(scratchIntegers(5000)))).buffer).toBe(buffer);
  expect(scratchIntegers(5000).buffer).not.toBe(buffer);
});
