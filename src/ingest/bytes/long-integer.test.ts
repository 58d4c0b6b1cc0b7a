import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lastLong, readLong } from './long-integer.ts';

const near = fc
  .tuple(fc.constantFrom(2n, 2n ** 32n, 2n ** 53n, 2n ** 62n, 2n ** 63n, 2n ** 64n, 10n ** 19n), fc.bigInt(-2n, 2n))
  .map(([edge, step]) => edge + step);

test('digits are read as BigInt reads them, if they fit 64 bits', () => {
  fc.assert(
    fc.property(
      fc.oneof(near, fc.bigInt(0n, 2n ** 65n), fc.bigInt(0n, 2n ** 55n)),
      fc.boolean(),
      (size, isNegative) => {
        const [bytes, value] = [Buffer.from(`7${size}7`), isNegative ? -size : size];
        const nearest = readLong(bytes, 1, bytes.length - 1, isNegative);
        if (BigInt.asIntN(64, value) !== value) expect(nearest).toBeNaN();
        else expect([nearest, lastLong[0]]).toEqual([Number(`${isNegative ? '-' : ''}${size}`), value]);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});
