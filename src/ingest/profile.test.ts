import { expect, test } from 'vitest';
import { profileField } from '../columnar/profile.ts';
import { loadTable } from './load.ts';

async function profile(values, options) {
  const { fields, rowCount } = await loadTable(JSON.stringify(values.map((x) => ({ x }))));
  return profileField(fields[0], rowCount, options);
}

test('text has commonest values and no range', async () => {
  expect(await profile(['b', 'a', null, ['a', 'c']], { maxValues: 2 })).toEqual({
    nullShare: 0.25,
    commonest: [
      { value: 'a', count: 2 },
      { value: 'b', count: 1 },
    ],
    distinct: 3,
    isPartial: false,
  });
});

test('times have a range, as a response prints them', async () => {
  const { range } = await profile(['2024-03-01', '9999-01-01', '0001-01-01']);
  expect(range).toEqual({ min: '0001-01-01 00:00:00', max: '9999-01-01 00:00:00' });
});

test('objects have only a share of nulls', async () => {
  expect(await profile([{ a: 1 }, null])).toEqual({ nullShare: 0.5, commonest: [], distinct: 0, isPartial: false });
});

test('the range stays exact when there are too many values to count', async () => {
  const found = await profile(Array.from({ length: 60_000 }, (_, i) => -i));
  expect(found).toMatchObject({ range: { min: -59_999, max: 0 }, distinct: 50_000, isPartial: true });
});
