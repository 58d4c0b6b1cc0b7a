// What breaks the page in WebKit alone, which these tests do not run. It is looked for in the built files.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

const assets = () => readdirSync('dist/site/assets');
const filesWith = (pattern: RegExp) =>
  assets().filter((file) => /\.(js|css)$/.test(file) && pattern.test(readFileSync(`dist/site/assets/${file}`, 'utf8')));

test("no chunk imports the worker's first file, which WebKit would run a second time", () => {
  expect(assets().filter((file) => file.startsWith('worker-'))).toHaveLength(1);
  expect(filesWith(/["'`]\.\/worker-[\w-]+\.js/)).toEqual([]);
});

test('no underline has its style in the shorthand, which WebKit would ignore', () => {
  expect(filesWith(/cm-lintRange-error/)).not.toEqual([]);
  expect(filesWith(/underline (wavy|dotted) var/)).toEqual([]);
});
