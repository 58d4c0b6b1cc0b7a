import { expect, test } from 'vitest';
import { parseMapping } from './parse-mapping.ts';

const definition = { mappings: { properties: { a: { type: 'ip' } } } };

test.each([
  JSON.stringify(definition),
  JSON.stringify({ logs: definition }),
  JSON.stringify({ index_patterns: ['l*'], template: definition }),
  `PUT /logs\n${JSON.stringify(definition)}`,
])('finds the mapping in %s', (text) => {
  expect(parseMapping(text)).toEqual(definition);
});

test('says what is wrong', () => {
  expect(() => parseMapping('{"a":')).toThrow('not JSON');
  expect(() => parseMapping('null')).toThrow('is an object');
  expect(() => parseMapping(JSON.stringify({ a: definition, b: definition }))).toThrow('a and b');
});
