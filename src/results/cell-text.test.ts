import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Json } from '../common/json.ts';
import { clip, jsonStart, toCell } from './cell-text.ts';

test.each<[Json, string, string]>([
  [null, 'null', 'null'],
  ['null', 'string', 'null'],
  [9007199254740993n, 'number', '9007199254740993'],
  ['a\r\nb\tc', 'string', 'a↵b→c'],
  [{ a: [1, 'x'], b: null }, 'nested', '{"a": [1, "x"], "b": null}'],
])('%s is drawn as %s', (value, kind, text) => {
  expect(toCell(value)).toEqual({ kind, text });
});

test('a huge value gives a short cell', () => {
  for (const value of ['x'.repeat(5_000_000), Array(1_000_000).fill('x'), { a: 'x'.repeat(5_000_000) }]) {
    expect(toCell(value).text).toMatch(/^.{300}…$/);
  }
});

test('clipping never splits a character', () => {
  expect(clip('ab😀cd', 3)).toBe('ab…');
});

test('the start of a value is the start of its whole JSON', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(60), (value, maxLength) => {
      const whole = jsonStart(value as Json, Infinity);
      expect(JSON.stringify(JSON.parse(whole))).toBe(JSON.stringify(value));
      expect(clip(jsonStart(value as Json, maxLength), maxLength)).toBe(clip(whole, maxLength));
    }),
  );
});
