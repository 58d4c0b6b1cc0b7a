import { expect, test, vi } from 'vitest';
import type { CellWindow } from '../worker/types.ts';
import { type CellBlock, CellCache, MAX_TILES } from './cell-cache.ts';

function setUp() {
  const cells = vi.fn(async ({ rowStart, rowEnd, columnStart = 0, columnEnd = 0 }: CellWindow) =>
    Array.from({ length: rowEnd - rowStart }, (_, row) =>
      Array.from({ length: columnEnd - columnStart }, (_, column) => `${rowStart + row},${columnStart + column}`),
    ),
  );
  const schema = Array(100).fill({ name: 'a', type: 'string' });
  const result = { id: 1, schema, total: 100_001, warnings: [], milliseconds: 0, cells, release: vi.fn() };
  return { cells, cache: new CellCache(result) };
}

function around(row: number, column = 0): CellBlock {
  return { rowStart: row, rowEnd: row + 1, columnStart: column, columnEnd: column + 1 };
}

test('fetches a tile once, and nothing past the edges', async () => {
  const { cache, cells } = setUp();
  await cache.show(around(100_000, 99));
  await cache.show(around(100_000, 98));
  expect(cache.cell(100_000, 99)?.text).toBe('100000,99');
  expect(cells.mock.calls).toEqual([[{ rowStart: 100_000, rowEnd: 100_001, columnStart: 96, columnEnd: 100 }]]);
});

test('skips what scrolled past during a fetch', async () => {
  const { cache } = setUp();
  await Promise.all([0, 1000, 2000].map((row) => cache.show(around(row))));
  expect([0, 1000, 2000].map((row) => cache.cell(row, 0)?.text)).toEqual(['0,0', undefined, '2000,0']);
});

test('forgets the tile that was shown longest ago', async () => {
  const { cache } = setUp();
  for (let tile = 1; tile <= MAX_TILES; tile++) {
    await cache.show(around(0));
    await cache.show(around(tile * 100));
  }
  expect([0, 100, 200].map((row) => cache.cell(row, 0)?.text)).toEqual(['0,0', undefined, '200,0']);
});

test('reports a failed fetch, and recovers with the next', async () => {
  const { cache, cells } = setUp();
  cells.mockRejectedValueOnce(new Error('gone'));
  await cache.show(around(0));
  expect(cache.state.error?.message).toContain('gone');
  await cache.show(around(0));
  expect([cache.state.error, cache.cell(0, 0)?.text]).toEqual([undefined, '0,0']);
});
