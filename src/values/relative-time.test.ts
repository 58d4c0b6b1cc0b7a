import { expect, test } from 'vitest';
import { relativeTime } from './relative-time.ts';
import { formatInstant, parseTimestamp } from './temporal.ts';

// A Friday.
const now = parseTimestamp('2024-05-31 14:25:36.5') ?? 0;

test.each([
  ['NOW()', '2024-05-31 14:25:36.5'],
  ['-7d@d', '2024-05-24 00:00:00'],
  ['-h', '2024-05-31 13:25:36.5'],
  ['+90mins@h', '2024-05-31 15:00:00'],
  ['@w', '2024-05-26 00:00:00'],
  ['@w7', '2024-05-26 00:00:00'],
  ['@w5', '2024-05-31 00:00:00'],
  ['@w6', '2024-05-25 00:00:00'],
  ['-1q@s', '2024-02-29 14:25:36'],
  ['+1mon@q-2h', '2024-03-31 22:00:00'],
  ['-60y@y', '1964-01-01 00:00:00'],
  ['12/31/2023:23:59:59', '2023-12-31 23:59:59'],
])('%s', (text, expected) => {
  expect(formatInstant(relativeTime(text, now), 'timestamp')).toBe(expected);
});

test('an upper bound rounds to the end of the unit', () => {
  expect(formatInstant(relativeTime('-1d@d', now, true), 'timestamp')).toBe('2024-05-30 23:59:59.999');
});

test.each(['', '7d', '-7', '@w8', '-1d ', '+9000y', '-99999999999999999999s'])('%j is refused', (text) => {
  expect(() => relativeTime(text, now)).toThrow(expect.objectContaining({ code: 'ARGUMENT' }));
});
