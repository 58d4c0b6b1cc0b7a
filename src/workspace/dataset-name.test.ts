import { expect, test } from 'vitest';
import { datasetName, datasetNames } from './dataset-name.ts';

test.each([
  ['orders.json', 'orders'],
  ['logs-2024.01.05.NDJSON.gz', 'logs-2024.01.05'],
  ['My orders (1).json', 'My_orders_1'],
  ['a*,b`|c.jsonl', 'a_b_c'],
  ['注文.json', '注文'],
  ['.json', 'data'],
  ['README', 'README'],
])('%s becomes %s', (file, name) => {
  expect(datasetName(file)).toBe(name);
});

test('files added together keep apart', () => {
  expect(datasetNames(['a.json', 'a.ndjson', 'a_2.json'])).toEqual(['a', 'a_3', 'a_2']);
});

test('a number is never that of a dataset that is there', () => {
  expect(datasetNames(['app.csv', 'app.json'], ['app', 'app_2'])).toEqual(['app', 'app_3']);
});
