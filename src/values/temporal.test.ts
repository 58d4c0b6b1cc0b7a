import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatInstant, instantOfMillis, parseTimestamp } from './temporal.ts';

test('a timestamp of any year reads as Date reads it', () => {
  const dates = fc.date({ min: new Date('0001-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
  const property = fc.property(dates, fc.constantFrom('Z', '+05:45', '-11:00'), (date, zone) => {
    const text = date.toISOString().replace('Z', zone);
    expect(parseTimestamp(text)).toBe(instantOfMillis(Date.parse(text)));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ['2024-02-29', '2024-02-29 00:00:00'],
  ['2024-03-01 09:30', '2024-03-01 09:30:00'],
  ['2024-03-01T09:30 +02', '2024-03-01 07:30:00'],
  ['2024-03-01T09:30:01,123456789-0130', '2024-03-01 11:00:01.123456789'],
])('%s is a timestamp', (text, printed) => expect(formatInstant(parseTimestamp(text), 'timestamp')).toBe(printed));

test.each([
  '2023-02-29',
  '0000-01-01',
  '2024-1-011',
  '2024-03-01T',
  '2024-03-01Z',
  '2024-03-01T24:00',
  '2024-03-01T09:30:',
  '2024-03-01T09:30:01.',
  '2024-03-01T09:30:01.1234567890',
  '2024-03-01T09:30:01 Z',
  '2024-03-01T09:30:01+02:',
  '2024-03-01T09:30:01+020',
  '2024-03-01T09:30:01Zx',
  '9999-12-31T23:30-01:00',
])('%s is not', (text) => expect(parseTimestamp(text)).toBeUndefined());
