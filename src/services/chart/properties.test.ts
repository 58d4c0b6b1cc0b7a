// Runs generated queries on generated data, and checks each chart against the rows and the raw data.
// The oracle knows buckets by their number, and shares no code with the chart or with the engine's spans.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine } from '../../library/index.ts';
import { chartOf } from './chart.ts';
import type { Chart, ChartPoint } from './types.ts';

const SEED = 20_250_313;
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

interface Span {
  /** The span in the query. If it is empty, `timechart` takes its default. */
  readonly text: string;
  readonly isTime: boolean;
  readonly forms: readonly Form[];
  startOf(bucket: number): number;
}

const FORMS = ['timechart', 'stats', 'chart', 'bin'] as const;
type Form = (typeof FORMS)[number];

const fixed = (text: string, width: number, first: number, forms: readonly Form[] = FORMS): Span => ({
  text,
  isTime: true,
  forms,
  startOf: (bucket) => first + bucket * width,
});
const months = (text: string, count: number, forms: readonly Form[] = FORMS): Span => ({
  text,
  isTime: true,
  forms,
  startOf: (bucket) => Date.UTC(1990, bucket * count),
});
const numeric = (width: number): Span => ({
  text: String(width),
  isTime: false,
  forms: ['stats', 'chart', 'bin'],
  startOf: (bucket) => (bucket - 20) * width,
});

const SPANS = [
  fixed('', MINUTE, Date.UTC(2025, 0), ['timechart']),
  fixed('5m', 5 * MINUTE, Date.UTC(2025, 0)),
  fixed('7m', 7 * MINUTE, 4_000_000 * 7 * MINUTE),
  fixed('1d', DAY, Date.UTC(2025, 0)),
  fixed('1w', 7 * DAY, Date.UTC(2024, 0), ['timechart', 'stats', 'chart']),
  months('1M', 1),
  months('1q', 3, ['timechart', 'stats', 'chart']),
  numeric(10),
  numeric(0.25),
];

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const MERGES = {
  'added up': sum,
  averaged: (values: number[]) => sum(values) / values.length,
  'merged by maximum': (values: number[]) => Math.max(...values),
  'merged by minimum': (values: number[]) => Math.min(...values),
};

const AGGREGATES = [
  { text: 'count()', merge: 'added up', emptyIsZero: true },
  { text: 'sum(v)', merge: 'added up', emptyIsZero: true },
  { text: 'dc(v)', merge: 'averaged', emptyIsZero: true },
  { text: 'avg(v)', merge: 'averaged', emptyIsZero: false },
  { text: 'max(v)', merge: 'merged by maximum', emptyIsZero: false },
  { text: 'min(v)', merge: 'merged by minimum', emptyIsZero: false },
] as const;

/** Later stages. After one that is not `harmless`, the rows no longer tell what a missing bucket held, except inside a slice. */
const TAILS = [
  ...['', '', '| sort - n', '| reverse', '| eval other = 1'].map((text) => ({ text, harmless: true })),
  ...['| head 7', '| head 4000 from 2'].map((text) => ({ text, harmless: false, slices: true })),
  ...['| sort n | head 7', '| head 9 | reverse', '| where n > 1', '| sort 9 - n', '| dedup n'].map((text) => ({
    text,
    harmless: false,
  })),
];

interface Event {
  readonly bucket: number;
  readonly group: string;
  readonly v: number | null;
}

/** Draws events from a seed, since fast-check is slow to make thousands of records. */
function eventsOf(seed: number, count: number, buckets: number, groups: number): Event[] {
  let state = seed;
  function below(limit: number): number {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  }
  return Array.from({ length: count }, (_, index) => {
    const bucket = below(buckets);
    // The middle fifth stays empty.
    const isInHole = bucket >= buckets * 0.4 && bucket < buckets * 0.6;
    return {
      bucket: isInHole ? bucket - Math.ceil(buckets * 0.2) : bucket,
      group: `g${below(groups)}`,
      v: index > 0 && below(8) === 0 ? null : below(200) - 50,
    };
  });
}

function scenarios(size: fc.Arbitrary<{ count: number; buckets: number; groups: number }>) {
  return fc.record({
    size,
    seed: fc.integer({ min: 1, max: 1e9 }),
    grouping: fc.constantFrom(...SPANS.flatMap((span) => span.forms.map((form) => ({ span, form })))),
    aggregate: fc.constantFrom(...AGGREGATES),
    split: fc.constantFrom('none', 'coloured', 'coloured', 'merged'),
    tail: fc.constantFrom(...TAILS),
    kind: fc.constantFrom('line' as const, 'line' as const, 'line' as const, 'histogram' as const),
    rowLimit: fc.constantFrom(undefined, undefined, undefined, undefined, 15),
  });
}

type Scenario = ReturnType<typeof scenarios> extends fc.Arbitrary<infer Value> ? Value : never;

function queryOf({ grouping: { span, form }, aggregate, split, tail }: Scenario): string {
  const measure = `${aggregate.text} as n`;
  const [by, and] = split === 'none' ? ['', ''] : ['by g', ', g'];
  const stage = {
    timechart: `timechart timefield=x ${span.text && `span=${span.text}`} limit=0 ${measure} ${by}`,
    stats: `stats ${measure} by span(x, ${span.text}) as x${and}`,
    chart: `chart limit=14 ${measure} over x span=${span.text} ${by}`,
    bin: `bin x span=${span.text} | stats ${measure} by x${and}`,
  }[form];
  return `source=t | ${stage} ${tail.text}`;
}

/** Reads the start of a bucket from a cell: a number, a time, a month, or a range such as `-20--10`. */
function startIn(cell: unknown, { isTime }: Span): number {
  const text = String(cell);
  return isTime ? Date.parse(text.length === 7 ? text : `${text.replace(' ', 'T')}Z`) : Number.parseFloat(text);
}

/** How often each kind of claim was checked, which shows that the generators reach them all. */
const newTally = () => ({ zeros: 0, gaps: 0, merges: 0, downsampled: 0, bars: 0, manySeries: 0 });

async function check(scenario: Scenario, tally: ReturnType<typeof newTally>): Promise<void> {
  const { size, seed, grouping, aggregate, split, tail, kind, rowLimit } = scenario;
  const { span } = grouping;
  const events = eventsOf(seed, size.count, size.buckets, size.groups);
  const records = events.map(({ bucket, group, v }) => {
    const x = (span.startOf(bucket) + span.startOf(bucket + 1)) / 2;
    return { x: span.isTime ? new Date(x).toISOString() : x, g: group, v };
  });
  const engine = createEngine();
  await engine.load('t', JSON.stringify(records));
  const query = queryOf(scenario);
  const { schema, datarows } = await engine.query({ query, fetch_size: rowLimit });
  const isTruncated = datarows.length === rowLimit;
  const cells = (start: number, end: number, from: number, to: number) =>
    datarows.slice(start, end).map((row) => row.slice(from, to));
  const color = split === 'coloured' ? 'g' : null;
  const source = { query, schema, total: datarows.length, isTruncated, cells };
  const chart = (await chartOf(source, { kind, x: 'x', y: ['n'], color })) as Chart;
  const notes = chart.notes.join(' ');
  const claim = (holds: boolean, what: string): void => {
    if (!holds) throw new Error(`${query}: ${what}`);
  };

  const bucketsByStart = new Map(
    Array.from({ length: size.buckets * 2 + 400 }, (_, n) => [span.startOf(n - 200), n - 200]),
  );
  function bucketAt(x: number): number {
    claim(bucketsByStart.has(x), `${x} is not the start of a bucket`);
    return bucketsByStart.get(x) as number;
  }
  const [xColumn, nColumn, gColumn] = ['x', 'n', 'g'].map((name) => schema.findIndex((each) => each.name === name));
  const rows = datarows.map((row) => ({
    bucket: bucketAt(startIn(row[xColumn], span)),
    group: row[gColumn] as string,
    n: row[nColumn] as number | null,
  }));
  const groups = new Set(rows.map(({ group }) => group));
  if (color && groups.size > 12) {
    tally.manySeries++;
    expect(notes).toContain(`largest 12 of ${groups.size} series`);
  }
  expect(chart.series).toHaveLength(color ? Math.min(12, groups.size) : 1);
  expect(chart.stacked || chart.series.length === 0).toBe(aggregate.merge === 'added up' || chart.series.length === 0);
  const [first, last] = [Math.min, Math.max].map((pick) => pick(...rows.map(({ bucket }) => bucket)));
  const impliesZeros = aggregate.emptyIsZero && tail.harmless && !isTruncated;
  const isDownsampled = /^Draws|\. Draws/.test(notes);
  if (isDownsampled) tally.downsampled++;

  for (const [series, name] of chart.series.entries()) {
    const points = chart.points.filter((point) => point.series === series);
    const valuesByBucket = new Map<number, number[]>();
    for (const { bucket, group, n } of rows) {
      if (color && group !== name) continue;
      valuesByBucket.set(bucket, [...(valuesByBucket.get(bucket) ?? []), ...(n === null ? [] : [n])]);
    }
    // `timechart` and `chart` do not see an event whose measured field is null.
    const ignoresNulls = aggregate.text !== 'count()' && ['timechart', 'chart'].includes(grouping.form);
    const isOwn = (group: string): boolean => !color || (name === 'OTHER' ? !groups.has(group) : group === name);
    const occupied = new Set(
      events.filter(({ group, v }) => isOwn(group) && !(ignoresNulls && v === null)).map(({ bucket }) => bucket),
    );

    /** The value that the rows give a bucket, or undefined if they leave it unknown. */
    function valueAt(bucket: number): number | undefined {
      const values = valuesByBucket.get(bucket);
      if (values) return values.length > 0 ? MERGES[aggregate.merge](values) : undefined;
      const isInsideSlice = tail.slices && grouping.form !== 'bin' && bucket > first && bucket < last;
      return impliesZeros || (isInsideSlice && aggregate.emptyIsZero && !isTruncated) ? 0 : undefined;
    }
    function checkValue({ y, rowCount = 1 }: ChartPoint, values: number[]): void {
      claim(rowCount === values.length, `a point claims ${rowCount} rows, and has ${values.length}`);
      claim(Math.abs(y - MERGES[aggregate.merge](values)) < 1e-9, `${y} is not ${values} ${aggregate.merge}`);
      if (values.length < 2) return;
      tally.merges++;
      claim(notes.includes(aggregate.merge), 'the notes do not state a merge');
    }

    if (kind === 'histogram') {
      let covered = 0;
      for (const point of points) {
        const [from, to] = [bucketAt(point.x), bucketAt(point.xEnd as number)];
        const values = Array.from({ length: to - from }, (_, n) => valuesByBucket.get(from + n) ?? []).flat();
        checkValue(point, values);
        covered += values.length;
        tally.bars++;
      }
      claim(covered === [...valuesByBucket.values()].flat().length, 'the bars do not hold each row once');
      continue;
    }

    for (const [index, point] of points.entries()) {
      const bucket = bucketAt(point.x);
      const values = valuesByBucket.get(bucket);
      if (values) checkValue(point, values);
      else {
        tally.zeros++;
        claim(
          point.y === 0 && point.rowCount === 0 && valueAt(bucket) === 0,
          `bucket ${bucket} has no row, and is drawn`,
        );
        claim(!occupied.has(bucket), `bucket ${bucket} is drawn as 0, and has events`);
        claim(bucket >= first && bucket <= last, `bucket ${bucket} is outside the result`);
      }
      if (index === 0) continue;
      const previous = points[index - 1];
      const from = bucketAt(previous.x);
      claim(from < bucket, 'the points are out of order');
      const between = Array.from({ length: bucket - from - 1 }, (_, n) => valueAt(from + 1 + n));
      claim(Boolean(point.followsGap) === between.includes(undefined), `wrong join from ${from} to ${bucket}`);
      if (point.followsGap) tally.gaps++;
      // Downsampling may skip values, but only inside one of at least 125 columns.
      else if (!isDownsampled || bucket - from > (last - first) / 120) {
        const isFlat = between.every((value) => value === 0 && previous.y === 0 && point.y === 0);
        claim(isFlat, `the segment from ${from} to ${bucket} bridges other values`);
      }
    }

    const known = Array.from({ length: last - first + 1 }, (_, n) => valueAt(first + n)).filter((y) => y !== undefined);
    const drawn = points.map(({ y }) => y);
    for (const pick of [Math.min, Math.max]) claim(pick(...drawn) === pick(...known), 'an extreme is lost');
    if (isDownsampled) continue;
    const rowPoints = points.filter(({ rowCount }) => rowCount !== 0).length;
    claim(rowPoints === [...valuesByBucket.values()].filter(({ length }) => length > 0).length, 'a row is not drawn');
    claim(points.length <= 3 * valuesByBucket.size + 2, 'the zeros are not compact');
    for (const end of [first, last])
      claim(valueAt(end) === undefined || points.some(({ x }) => x === span.startOf(end)), 'the line stops short');
  }
}

test('a chart of a few rows claims only what they and the data say', async () => {
  const tally = newTally();
  const size = fc.record({
    count: fc.integer({ min: 1, max: 120 }),
    buckets: fc.constantFrom(1, 5, 30, 200),
    groups: fc.constantFrom(1, 3, 21),
  });
  await fc.assert(
    fc.asyncProperty(scenarios(size), (scenario) => check(scenario, tally)),
    { seed: SEED, numRuns: 200 },
  );
  const { zeros, gaps, merges, bars, manySeries } = tally;
  expect(Math.min(zeros, gaps, merges, bars, manySeries)).toBeGreaterThan(5);
}, 60_000);

test('so does a chart of more points than it can draw', async () => {
  const tally = newTally();
  const size = fc.constantFrom({ count: 7000, buckets: 9000, groups: 1 }, { count: 9000, buckets: 3000, groups: 13 });
  const large = scenarios(size).filter(
    ({ tail, rowLimit }) => !rowLimit && (tail.harmless || /from|where/.test(tail.text)),
  );
  await fc.assert(
    fc.asyncProperty(large, (scenario) => check(scenario, tally)),
    { seed: SEED, numRuns: 10, endOnFailure: true },
  );
  const { zeros, gaps, downsampled, bars } = tally;
  expect(Math.min(zeros, gaps, downsampled, bars)).toBeGreaterThan(2);
}, 60_000);
