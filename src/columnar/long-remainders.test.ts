import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeLongs, MAX_LONG_DIVISOR, remaindersOfLongs } from './longs.ts';

test('the remainder of a long id is that of its bigint', () => {
  const longs = fc.array(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), { minLength: 1 });
  const property = fc.property(longs, fc.integer({ min: 1, max: MAX_LONG_DIVISOR }), (values, divisor) => {
    const out = new Float64Array(values.length);
    remaindersOfLongs(out, encodeLongs(BigInt64Array.from(values)), divisor);
    expect([...out]).toEqual(values.map((value) => Number(value % BigInt(divisor))));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
