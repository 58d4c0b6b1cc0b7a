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

  test('sums are added and stacked, and other measures are not', async () => {
    const rows = [
      { a: 'x', b: 'p', n: 2 },
      { a: 'x', b: 'q', n: 4 },
    ];
    const sum = await chartRows(rows, '| stats sum(n) by a, b', { color: null });
    expect([pairs(sum), sum.stacked]).toEqual([[[0, 6]], true]);
    const max = await chartRows(rows, '| stats max(n) by a, b', { color: null });
    expect([pairs(max), max.stacked, max.notes]).toEqual([
      [[0, 4]],
      false,
      ['Rows that share a position are merged by maximum.'],
    ]);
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

/** Writes a series as `x:y` pairs, with a bar at each gap. Times are cut to the characters from `from` to `to`. */
function line({ points, scale, categories }: Chart, series = 0, [from, to] = [0, 10]): string {
  const text = (x: number) =>
    scale === 'time' ? new Date(x).toISOString().slice(from, to) : scale === 'category' ? categories[x] : x;
  return points
    .filter((point) => point.series === series)
    .map(({ x, y, followsGap }) => `${followsGap ? '| ' : ''}${text(x)}:${y}`)
    .join(' ');
}

describe('missing buckets', () => {
  const rows = [0, 10, 60, 60].map((n) => ({ n, v: 2 }));
  const zeros = '0:1 10:1 20:0 50:0 60:2';
  const gap = '0:1 10:1 | 60:2';
  const counted = '| stats count() as c by span(n, 10) as n';

  test.each([
    [counted, zeros],
    ['| chart count() over n span=10', zeros],
    ['| bin n span=10 | stats count() by n', zeros],
    [`${counted} | sort - c | rename c as d, n* as m*`, zeros],
    [`${counted} | trendline sma(1, c) as t | fields n, c`, zeros],
    [`${counted} | stats sum(c) by n`, zeros],
    ['| stats sum(v) by span(n, 10)', '0:2 10:2 20:0 50:0 60:4'],
    ['| stats dc(v) by span(n, 10)', '0:1 10:1 20:0 50:0 60:1'],
    ['| stats avg(v) by span(n, 10)', '0:2 10:2 | 60:2'],
    [`${counted} | where c > 0`, gap],
    [`${counted} | head 9`, zeros],
    [`${counted} | sort - c | head 9`, gap],
    [`${counted} | sort 9 c`, gap],
    [`${counted} | dedup n`, gap],
    [`${counted} | eval c = c + 1`, '0:2 10:2 | 60:3'],
    [`${counted} | streamstats sum(c) as total | fields n, total`, '0:1 10:2 | 60:4'],
    [`${counted} | eval d = c + 1 | rename d as c`, '0:2 10:2 | 60:3'],
    [`${counted} | eval n = n * 2`, '0:1 | 20:1 | 120:2'],
    [`${counted} | eval d = nullif(n, 10) | trendline sma(1, d) | fields n, c`, '0:1 | 60:2'],
  ])('%s', async (stages, expected) => {
    expect(line(await chartRows(rows, stages, { kind: 'line' }))).toBe(expected);
  });

  test('the hints reach through a subsearch in source', async () => {
    await engine.load('t', JSON.stringify(rows));
    expect(line(await chart(`source=[ source=t ${counted} ]`))).toBe(zeros);
  });

  test('the span is the query’s, even if all rows are further apart', async () => {
    const apart = [{ n: 0 }, { n: 100 }];
    expect(line(await chartRows(apart, counted))).toBe('0:1 10:0 90:0 100:1');
    const { points } = await chartRows(apart, counted, { kind: 'histogram' });
    expect(points.map(({ xEnd }) => xEnd)).toEqual([10, 110]);
  });

  test('months, dates, logarithmic bins and times of day have their own steps', async () => {
    const days = ['2024-01-31', '2024-06-01'].map((day) => ({ t: `${day} 10:00:00` }));
    expect(line(await chartRows(days, '| timechart timefield=t span=1M count()'))).toBe(
      '2024-01-01:1 2024-02-01:0 2024-05-01:0 2024-06-01:1',
    );
    expect(line(await chartRows(days, '| eval d = date(t) | stats count() by d'))).toBe(
      '2024-01-31:1 2024-02-01:0 2024-05-31:0 2024-06-01:1',
    );
    const logarithmic = await chartRows([{ n: 5 }, { n: 50_000 }], '| bin n span=log10', { kind: 'line' });
    expect(line(logarithmic)).toBe('1:1 10:0 1000:0 10000:1');
    const hours = ['01', '02', '09'].map((hour) => ({ t: `2024-01-01 ${hour}:30:00` }));
    expect(line(await chartRows(hours, '| eval d = time(t) | stats count() by span(d, 1h)'))).toBe(
      '01:00:00:1 02:00:00:1 | 09:00:00:1',
    );
  });

  test('a null breaks a line, in grouped rows and in plain ones', async () => {
    const holed = [1, null, 3].map((v, n) => ({ n, v }));
    expect(line(await chartRows(holed, '| stats sum(v) by span(n, 1)'))).toBe('0:1 | 2:3');
    expect(line(await chartRows(holed, '', { kind: 'line', x: 'n' }))).toBe('0:1 | 2:3');
  });

  test('series that the query left out do not turn into zeros of the total', async () => {
    const split = [...rows.map((row) => ({ ...row, g: 'big' })), { n: 30, v: 2, g: 'small' }];
    const stages = '| chart limit=1 useother=false count() over n span=10 by g';
    expect(line(await chartRows(split, stages))).toBe(zeros);
    expect(line(await chartRows(split, stages, { color: null }))).toBe(gap);
  });

  test('an answer of exactly a cluster’s row limit may be cut, and gets no zeros', async () => {
    const schema = ['c', 'n'].map((name) => ({ name, type: 'bigint' }));
    const lowest = async (total: number) => {
      const { points } = (await chartOf(
        sourceOf(`source=t ${counted}`, schema, total, (row) => [1, row * 20]),
      )) as Chart;
      return Math.min(...points.map(({ y }) => y));
    };
    expect([await lowest(9999), await lowest(10_000)]).toEqual([0, 1]);
  });

  test('a histogram says when a missing bar need not be 0', async () => {
    const { notes } = await chartRows(rows, `${counted} | where c > 1`, { kind: 'histogram' });
    expect(notes).toEqual(['The result may not hold every group, so a missing bar need not be 0.']);
  });

  test.each(['count()', 'span=5m count()', 'span=1s sum(latency_ms)'])(
    'timechart %s of errors stays at 0 through the hours that had none',
    async (measure) => {
      const { points, series } = await chart(
        `source=weblogs | where level = 'ERROR' | timechart ${measure} by service`,
      );
      const longSegments = points.flatMap((point, index) => {
        const previous = points[index - 1];
        return previous?.series === point.series && point.x - previous.x > 300_000 ? [[previous.y, point.y]] : [];
      });
      expect(longSegments.length).toBeGreaterThanOrEqual(series.length);
      expect(new Set(longSegments.flat())).toEqual(new Set([0]));
    },
  );

  test('downsampling keeps the exact ends of a few gaps', async () => {
    const schema = ['x', 'y'].map((name) => ({ name, type: 'double' }));
    const source = sourceOf('', schema, 20_000, (x) => [x, x % 5000 === 2500 ? null : Math.sin(x)]);
    const { points } = (await chartOf(source, { kind: 'line', x: 'x' })) as Chart;
    const gaps = points.flatMap(({ x, followsGap }, index) => (followsGap ? [[points[index - 1].x, x]] : []));
    expect(points.length).toBeLessThanOrEqual(3000);
    expect(gaps).toEqual([2500, 7500, 12_500, 17_500].map((x) => [x - 1, x + 1]));
  });
});

describe('merged rows', () => {
  const rows = [2, 4].map((n) => ({ a: 'x', b: `b${n}`, n, t: `2024-01-01 00:00:0${n}` }));

  test('each measure merges in its own way, and the note names them', async () => {
    const stages = '| stats count() as c, sum(n) as s, min(n) as lo, max(n) as hi, avg(n) as m by a, b';
    const { points, notes } = await chartRows(rows, stages, { y: ['c', 's', 'lo', 'hi', 'm'] });
    expect(points.map(({ y }) => y)).toEqual([2, 6, 2, 4, 3]);
    expect(notes).toEqual([
      'Rows that share a position are added up (c, s), merged by minimum (lo), merged by maximum (hi) or averaged (m).',
    ]);
  });

  test('rates add up across series, and are averaged across time', async () => {
    const rate = (span: string) => `| timechart timefield=t span=${span} per_minute(n)`;
    expect((await chartRows(rows, `${rate('1m')} by b`, { color: null })).points[0].y).toBe(6);
    const sameSeries = await chartRows(rows, `${rate('1s')} by a`, { kind: 'bar', x: 'a', color: null });
    expect(pairs(sameSeries)).toEqual([[0, 180]]);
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
    30_000,
  );

  test('are all counted in a histogram', async () => {
    const { points } = (await chartOf(million, { kind: 'histogram', x: 'y' })) as Chart;
    expect(points.reduce((sum, { y }) => sum + y, 0)).toBe(1e6);
  });

  test('can be given up', async () => {
    await expect(chartOf(million, {}, () => Promise.reject(new Error('stop')))).rejects.toThrow('stop');
  });
});
