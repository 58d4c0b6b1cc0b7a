import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entryAt } from './dictionary.ts';
import { encodeLongs, matchLongs, rankOfLong } from './longs.ts';

const near = fc
  .tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n), fc.constantFrom(1n, -1n), fc.bigInt(-2n, 2n))
  .map(([edge, sign, step]) => sign * edge + step);
const long = fc.oneof(near, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)).map((value) => BigInt.asIntN(64, value));
const longs = fc.array(long, { maxLength: 100, size: 'max' });

const asInteger = (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value);
const compare = (a, b) => (a < b ? -1 : +(a > b));
const encode = (values) => encodeLongs(BigInt64Array.from(values));
const check = (property) => fc.assert(property, { seed: 1, numRuns: 300 });

test('a code is the rank of its value among the distinct values, and reads back as it', () => {
  check(
    fc.property(longs, (values) => {
      const { codes, dictionary } = encode(values);
      const distinct = [...new Set(values)].sort(compare);
      expect(dictionary.size).toBe(distinct.length + 1);
      expect([...codes]).toEqual(values.map((value) => distinct.indexOf(value) + 1));
      expect([...codes].map((code) => entryAt(dictionary, code))).toEqual(values.map(asInteger));
    }),
  );
});

test('the rank of any integer compares with the codes as it does with their values', () => {
  check(
    fc.property(longs, fc.array(fc.oneof(near, long)), (values, others) => {
      const { codes, dictionary } = encode(values);
      for (const sought of [...others, ...values.slice(0, 5)]) {
        const rank = rankOfLong(dictionary, asInteger(sought));
        expect([...codes].map((code) => compare(code, rank))).toEqual(values.map((value) => compare(value, sought)));
      }
    }),
  );
});

test('matching gives each entry its code in another dictionary, and leaves the rest', () => {
  check(
    fc.property(longs, longs, (left, right) => {
      const [from, to] = [left, right].map((values) => encode(values).dictionary);
      const codes = new Int32Array(from.size).fill(-1);
      matchLongs(codes, from, to);
      expect([...codes]).toEqual([...from.longs].map((value, code) => (code === 0 ? -1 : to.longs.indexOf(value, 1))));
    }),
  );
});
