import fc from 'fast-check';
import { expect, test } from 'vitest';
import { positionsIn } from './selection.ts';

const ascend = (rows) => rows.toSorted((a, b) => a - b);
const ascending = fc.uniqueArray(fc.nat(120), { maxLength: 80, size: 'max' }).map(ascend);
const rows = fc.array(fc.oneof(fc.constant(-1), fc.nat(130), fc.nat(130)), { maxLength: 80, size: 'max' });
const ranges = fc.record({ start: fc.nat(130), length: fc.nat(130) });

test('positionsIn is indexOf, for rows in any order and for a range', () => {
  const selections = fc.oneof(
    rows,
    rows.map(ascend),
    rows.map((list) => ascend(list).reverse()),
    ranges,
  );
  fc.assert(
    fc.property(ascending, selections, (list, selection) => {
      const isList = Array.isArray(selection);
      const sought = isList ? selection : Array.from(selection, (_, at) => selection.start + at);
      const found = positionsIn(Int32Array.from(list), isList ? Int32Array.from(selection) : selection);
      expect([...found]).toEqual(sought.map((row) => list.indexOf(row)));
    }),
    { seed: 1, numRuns: 1500 },
  );
});
