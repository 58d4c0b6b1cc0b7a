import { describe, expect, test } from 'vitest';
import { samples } from '../../learn/samples/index.ts';
import { createEngine } from '../../library/index.ts';
import { chartOf } from './chart.ts';
import type { Chart } from './types.ts';

const engine = createEngine();
for (const { name, ndjson } of samples) await engine.load(name, ndjson());

const sourceOf = (query, schema, total, row) => ({
  query,
  schema,
  total,
  cells: (start, end, from, to) =>
    Array.from({ length: end - start }, (_, index) => row(start + index).slice(from, to)),
});

async function chart(query, options?) {
  const { schema, datarows } = await engine.query({ query });
  return (await chartOf(
    sourceOf(query, schema, datarows.length, (row) => datarows[row]),
    options,
  )) as Chart;
}

async function chartRows(rows, stages, options?) {
  await engine.load('t', JSON.stringify(rows));
  return chart(`source=t ${stages}`, options);
}

const pairs = ({ points }) => points.map(({ x, y }) => [x, y]);

describe('the choice', () => {
  test.each([
    ['weblogs | timechart span=1h count() by service', 'line', '@timestamp', ['count()'], 'service'],
    [
      'weblogs | stats count() as n, max(status) as m by span(@timestamp, 1h)',
      'line',
      'span(@timestamp,1h)',
      ['n', 'm'],
      null,
    ],
    ['accounts | stats count() by gender, span(age, 10)', 'line', 'span(age,10)', ['count()'], 'gender'],
    ['weblogs | stats count() by status', 'bar', 'status', ['count()'], null],
    ['weblogs | stats count() as n by status, level | rename status as code', 'bar', 'code', ['n'], 'level'],
    ['weblogs | top 3 status by service', 'bar', 'status', ['count'], 'service'],
    ['weblogs | chart avg(latency_ms) over service by level', 'bar', 'service', ['avg(latency_ms)'], 'level'],
    ['weblogs | stats min(status) as a, max(status) as b', 'bar', null, ['a', 'b'], null],
    ['accounts | bin age span=10', 'histogram', 'age', [], null],
    ['accounts | bin age span=10 as decade | stats count() as n by decade', 'histogram', 'decade', ['n'], null],
    ['accounts | fields balance', 'histogram', 'balance', [], null],
    ['accounts | fields age, balance', 'scatter', 'age', ['balance'], null],
    ['accounts | fields age, balance | kmeans', 'scatter', 'age', ['balance'], 'ClusterID'],
    ['accounts | fields age, balance | kmeans | stats count() as n by ClusterID', 'bar', 'ClusterID', ['n'], null],
    ['accounts | fields balance | ad', 'anomalies', null, ['balance'], null],
    [
      "nyc_taxi | fields timestamp, value | head 99 | ad time_field='timestamp'",
      'anomalies',
      'timestamp',
      ['value'],
      null,
    ],
    ['nyc_taxi | fields timestamp, value', 'line', 'timestamp', ['value'], null],
    ['weblogs', 'histogram', '@timestamp', [], null],
  ])('%s', async (query, kind, x, y, color) => {
    const { spec, points } = await chart(`source=${query}`);
    expect(spec).toEqual({ kind, x, y, color });
    expect(points).not.toEqual([]);
  });

  test('options win where they fit the result', async () => {
    const query = 'source=accounts | stats count() as n, avg(age) as age by gender';
    const fitting = { kind: 'line', x: 'gender', y: ['age'], color: null };
    expect((await chart(query, fitting)).spec).toEqual(fitting);
    const unfit = { kind: 'anomalies', x: 'gone', y: ['gender'], color: 'gone' };
    expect((await chart(query, unfit)).spec).toEqual((await chart(query)).spec);
  });

  test.each(['line', 'bar', 'histogram', 'scatter'])('a %s can be drawn along any column', async (kind) => {
    for (const x of [null, '@timestamp', 'status', 'message']) {
      const { points } = await chart('source=weblogs | head 300', { kind, x });
      expect(points.length).toBeGreaterThan(0);
      expect(points.filter((point) => !Number.isFinite(point.x + point.y))).toEqual([]);
    }
  });

  test('a query that does not parse is charted by its types, and objects are not charted', async () => {
    const schema = [{ name: 'a', type: 'long' }];
    expect((await chartOf(sourceOf('SELECT 1', schema, 1, () => [1])))?.spec.kind).toBe('histogram');
    expect(await chartOf(sourceOf('', [{ name: 'a', type: 'struct' }], 1, () => [{}]))).toBeUndefined();
  });
});

describe('the points', () => {
  test('the ranges of bin are put in order, also below zero', async () => {
    const { points, notes } = await chartRows(
      [{ n: 105 }, { n: -15 }, { n: 21 }, { n: 29 }, { n: null }],
      '| bin n span=10',
    );
    expect(points.map(({ x, xEnd, y }) => [x, xEnd, y])).toEqual([
      [-20, -10, 1],
      [20, 30, 2],
      [100, 110, 1],
    ]);
    expect(notes).toEqual(['Leaves out 1 row with no value.']);
  });

  test('a missing bucket is 0 for a count, but not for a mean or after a filter', async () => {
    const rows = [0, 10, 30, 30].map((n) => ({ n }));
    expect(pairs(await chartRows(rows, '| stats count() as c by span(n, 10)'))).toEqual([
      [0, 1],
      [10, 1],
      [20, 0],
      [30, 2],
    ]);
    expect(pairs(await chartRows(rows, '| stats avg(n) by span(n, 10)'))).toHaveLength(3);
    expect(pairs(await chartRows(rows, '| stats count() as c by span(n, 10) | where c > 0'))).toHaveLength(3);
  });

  test('sums are added and stacked, and other measures are not', async () => {
    const rows = [
      { a: 'x', b: 'p', n: 2 },
      { a: 'x', b: 'q', n: 4 },
    ];
    const sum = await chartRows(rows, '| stats sum(n) by a, b', { color: null });
    expect([pairs(sum), sum.stacked]).toEqual([[[0, 6]], true]);
    const max = await chartRows(rows, '| stats max(n) by a, b', { color: null });
    expect([pairs(max), max.stacked, max.notes]).toEqual([[[0, 3]], false, ['Rows that share a place are averaged.']]);
  });

  test('of too many bars or series the largest stay, and a note says so', async () => {
    const rows = Array.from({ length: 60 }, (_, n) => ({ name: `v${n}`, n }));
    const bars = await chartRows(rows, '');
    expect([bars.categories[0], pairs(bars)[0], bars.notes]).toEqual([
      'v10',
      [0, 10],
      ['Shows the largest 50 of 60 values.'],
    ]);
    const dots = await chartRows(rows, '', { kind: 'scatter', color: 'name' });
    expect([dots.series[0], dots.notes]).toEqual(['v48', ['Shows the largest 12 of 60 series.']]);
  });
});

describe('a million rows', () => {
  const schema = ['x', 'y', 'anomaly_grade'].map((name) => ({ name, type: 'double' }));
  const odd = 777_777;
  const million = sourceOf('', schema, 1e6, (x) => [x, x === odd ? 9 : Math.sin(x), Number(x === odd)]);

  test.each(['line', 'scatter', 'anomalies'] as const)(
    'make a small %s chart that keeps the one spike',
    async (kind) => {
      const { points, anomalies } = (await chartOf(million, { kind, x: 'x', y: ['y'] })) as Chart;
      const spike = { x: odd, y: 9, series: 0 };
      expect(points.length).toBeLessThanOrEqual(3000);
      expect(points).toContainEqual(spike);
      expect(anomalies).toEqual(kind === 'anomalies' ? [spike] : []);
    },
  );

  test('are all counted in a histogram', async () => {
    const { points } = (await chartOf(million, { kind: 'histogram', x: 'y' })) as Chart;
    expect(points.reduce((sum, { y }) => sum + y, 0)).toBe(1e6);
  });

  test('can be given up', async () => {
    await expect(chartOf(million, {}, () => Promise.reject(new Error('stop')))).rejects.toThrow('stop');
  });
});
