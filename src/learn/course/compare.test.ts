import { expect, test } from 'vitest';
import { compare } from './compare.ts';

/** `a, b: [1, 2], [3, 4]` */
function answer(text) {
  const [, names, values] = /^(.*?):(.*)$/.exec(text);
  const rows = JSON.parse(`[${values}]`);
  return { columns: names.split(', '), rows, total: rows.length };
}

const differenceOf = (yours, expected, demands = {}) =>
  compare(answer(yours), answer(expected), demands, new Set(['host', 'url', 'bytes']));

test.each([
  ['rows in another order', 'n: [2], [1]', 'n: [1], [2]'],
  ['columns in another order', 'host, n: ["a", 1]', 'n, host: [1, "a"]'],
  ['other names', 'b, a, where: [3, 1, "x"], [4, 2, "y"]', 'n, m, host: [1, 3, "x"], [2, 4, "y"]'],
  ['a rounding error', 'n: [0.30000000000000004], [2.0000000000000004]', 'n: [0.3], [2]'],
  ['members in another order', 'o: [{"b": [1], "a": null}]', 'o: [{"a": null, "b": [1]}]'],
  ['ties in another order', 'n, host: [1, "b"], [1, "a"]', 'n, host: [1, "a"], [1, "b"]', { orderedBy: ['n'] }],
  ['an order under another name', 'c: [2], [1]', 'n: [2], [1]', { orderedBy: ['n'] }],
])('these pass: %s', (_, yours, expected, demands) => {
  expect(differenceOf(yours, expected, demands)).toBeUndefined();
});

test.each([
  ['n: [1]', 'n, host: [1, "a"]', {}, { text: 'Your result lacks the column `host`.' }],
  ['n, url, bytes: [1, "u", 2]', 'n: [1]', {}, { text: 'Your result has the extra columns `url` and `bytes`.' }],
  ['url: ["u"]', 'host: ["a"]', {}, { text: 'Your result lacks the column `host`, and has the extra column `url`.' }],
  [
    'n: [1], [1]',
    'n: [1]',
    {},
    { text: 'Your result has 2 rows, and the answer has 1. This one is too many:', yours: [1] },
  ],
  [
    'n: [1]',
    'n: [1], [2]',
    {},
    { text: 'Your result has 1 row, and the answer has 2. This one is missing:', expected: [2] },
  ],
  ['c: ', 'n: [1]', {}, { expected: [1], yours: undefined }],
  ['n: [1], [1], [2]', 'n: [1], [2], [2]', {}, { text: 'Row 2 differs from the answer:', yours: [1], expected: [2] }],
  ['n: ["1"]', 'n: [1]', {}, { yours: ['1'], expected: [1] }],
  ['n: [null]', 'n: ["null"]', {}, { yours: [null], expected: ['null'] }],
  ['n: [0.3334]', 'n: [0.3333]', {}, { yours: [0.3334] }],
  [
    'c, host: [5, "b"], [6, "a"]',
    'n, host: [1, "a"], [2, "b"]',
    {},
    {
      text: 'Row 1 differs from the answer, as does 1 more:',
      columns: ['c', 'host'],
      yours: [5, 'b'],
      expected: [2, 'b'],
    },
  ],
  ['n, host: [2, "a"], [1, "b"]', 'n, host: [1, "a"], [2, "b"]', {}, { yours: [2, 'a'] }],
  ['a, b, c, d, e, f: [1, 1, 1, 1, 1, 2]', 'a, b, c, d, e, f: [1, 1, 1, 1, 1, 1]', {}, { columns: [...'abcdf'] }],
  [
    'n: [3], [1], [2]',
    'n: [3], [2], [1]',
    { orderedBy: ['n'] },
    { text: 'The rows are right, but not their order. Row 2 is the first out of place:', yours: [1], expected: [2] },
  ],
  ['c: [1]', 'n: [1]', { named: ['n'] }, { text: 'The values are right. Now give the column `c` the name `n`.' }],
])('%s is not %s', (yours, expected, demands, difference) => {
  expect(differenceOf(yours, expected, demands)).toMatchObject(difference);
});
