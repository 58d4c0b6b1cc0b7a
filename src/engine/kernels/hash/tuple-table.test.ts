import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { TupleTable } from './tuple-table.ts';

/** Runs batches through a table and through a `Map`. */
function expectAsMap(width, batches) {
  const [table, ids] = [new TupleTable(width, UNPOOLED), new Map()];
  for (const { tuples, adds, singly } of batches) {
    const expected = tuples.map(String).map((key) => {
      if (adds && !ids.has(key)) ids.set(key, ids.size);
      return ids.get(key) ?? ids.size;
    });
    const actual = singly
      ? tuples.map((tuple) => table.idOf(Int32Array.from(tuple), adds))
      : table.idsOf(Int32Array.from(tuples.flat()), adds);
    expect(actual.join()).toBe(expected.join());
    expect(table.count).toBe(ids.size);
  }
  expect(table.tuples.subarray(0, ids.size * width).join()).toBe([...ids.keys()].join());
}

test('tuples are numbered in order of first appearance, and a look-up adds none', () => {
  const word = fc.oneof({ arbitrary: fc.constantFrom(0, 1, -1, -(2 ** 31)), weight: 4 }, fc.integer());
  for (const width of [1, 2, 3, 5]) {
    const tuples = fc.array(fc.array(word, { minLength: width, maxLength: width }), { maxLength: 60, size: 'max' });
    const batches = fc.array(fc.record({ tuples, adds: fc.boolean(), singly: fc.boolean() }));
    fc.assert(
      fc.property(batches, (list) => expectAsMap(width, list)),
      { seed: width, numRuns: 60 },
    );
  }
});

test('ids last while a table outgrows the cache', () => {
  const batches = Array.from({ length: 20 }, (_, batch) => ({
    tuples: Array.from({ length: 4096 }, (_, row) => [(batch * 3000 + row) << 12, row % 2]),
    adds: batch % 5 !== 4,
  }));
  expectAsMap(2, batches);
});
