import { isUtf8 as isValid } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isUtf8, sequenceLength, writeCodePoint } from './utf8.ts';

const LEADS = [0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5, 0xff];
const FOLLOWERS = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];

test('a sequence is as long as its shortest valid start, at every edge and wherever it is cut', () => {
  const longer = (starts) => starts.flatMap((start) => FOLLOWERS.map((byte) => [...start, byte]));
  const wrong = longer(longer(longer(LEADS.map((lead) => [0, lead])))).filter((list) => {
    const bytes = Uint8Array.from(list);
    const length = [2, 3, 4].find((count) => isValid(bytes.subarray(1, 1 + count))) ?? 0;
    return [1, 2, 3, 4].some((room) => sequenceLength(bytes, 1, 1 + room) !== (length <= room ? length : 0));
  });
  expect(wrong).toEqual([]);
});

test('any stretch of bytes is UTF-8 if Node says so', () => {
  const character = fc.string({ unit: 'binary', maxLength: 3 }).map((text) => [...Buffer.from(text)]);
  const stray = fc.constantFrom(...LEADS, ...FOLLOWERS);
  const pieces = fc.array(fc.oneof({ arbitrary: character, weight: 6 }, stray), { maxLength: 6 });
  fc.assert(
    fc.property(pieces, fc.nat(2), fc.nat(2), (list, start, cut) => {
      const bytes = Uint8Array.from(list.flat());
      const end = Math.max(0, bytes.length - cut);
      expect(isUtf8(bytes, start, end)).toBe(isValid(bytes.subarray(start, end)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a code point is written as Node encodes it', () => {
  const edges = fc.constantFrom(0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x10ffff);
  fc.assert(
    fc.property(fc.oneof(edges, fc.nat(0xd7ff), fc.integer({ min: 0xe000, max: 0x10ffff })), (point) => {
      const bytes = new Uint8Array(5);
      expect([...bytes.subarray(1, writeCodePoint(bytes, 1, point))]).toEqual([
        ...Buffer.from(String.fromCodePoint(point)),
      ]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
