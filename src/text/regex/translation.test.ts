import { expect, test } from 'vitest';
import { analyzeCaptures } from './captures.ts';
import { emit } from './emit.ts';
import { parse } from './parse.ts';
import { requiredText } from './required-text.ts';

const r = String.raw;

test.each([
  ['[A-Z][a-zA-Z]+Exception', '[A-Z][A-Za-z]+Exception'],
  [r`^(?<ip>\d{1,3}\.\d+) [^"]*?\b`, r`^([0-9]{1,3}\.[0-9]+) [^"]*?\b`],
  ['(?i)get|put', '[Gg][Ee][Tt]|[Pp][Uu][Tt]'],
  ['a++', 'a+(?!a)'],
])('%j stays simple', (java, source) => {
  const pattern = parse(java);
  expect(emit(pattern, analyzeCaptures(pattern)).source).toBe(source);
});

test.each([
  ['[A-Z][a-zA-Z]+Exception', 'Exception'],
  [r`\bid(=)(?>[x])\d+ ms`, 'id=x'],
  ['ab+c', 'ab'],
  ['a(?:bcd)?', 'a'],
  ['(?!error)a', 'a'],
  ['(?i)code 404', ' 404'],
  ['error|warn', ''],
])('every match of %j contains %j', (pattern, text) => {
  expect(requiredText(parse(pattern).root)).toBe(text);
});
