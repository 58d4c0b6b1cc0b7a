// The limits of a query, made small so that they are quick to reach. Those of a load are in src/ingest.
import { expect, test, vi } from 'vitest';
import { createEngine } from '../src/library/index.ts';

vi.mock('../src/common/limits.ts', async (original) => ({
  LIMITS: {
    ...(await original()).LIMITS,
    datasetBytes: 2_000_000,
    datasetRows: 10_000,
    stageValues: 100_000,
    valueLength: 50_000,
    queryFields: 20_000,
  },
}));

const times = (count, make, separator = ' ') => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const again = (count, expression) => times(count, () => `| eval s = ${expression}`);
const nest = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);

const list = `[${times(30, String, ',')}]`;
async function engineWith(settings) {
  const engine = createEngine({ settings });
  await engine.load(
    't',
    times(5000, (id) => `{"id":${id},"k":${id % 2},"s":"row ${id}"}`),
  );
  await engine.load('lists', `{"a":${list},"b":${list},"c":${list},"d":${list},"${'a'.repeat(40)}":1}`);
  return engine;
}
const engine = await engineWith();

/** Each is a query of some size, a size that passes, one far above the limit, and the words that name the limit. */
const LIMITED = {
  length: [(n) => 'makeresults'.padEnd(n), 256 * 1024, 1e7, '256 KB'],
  brackets: [(n) => `makeresults | where ${nest(n, '(', '1 = 1', ')')}`, 199, 1e5, '200 deep'],
  negations: [(n) => `makeresults | where ${'not '.repeat(n)}true`, 190, 5000, '200 deep'],
  'search brackets': [(n) => `source=lists | where query_string('${nest(n, '(', 'a', ')')}')`, 190, 5000, '200 deep'],
  'regex groups': [(n) => `makeresults | where 'a' regexp '${nest(n, '(', 'a', ')')}'`, 190, 5000, '200 deep'],
  commands: [(n) => `makeresults ${'| head 1 '.repeat(n)}`, 999, 3000, '1,000 commands'],
  'fields of all commands': [(n) => `makeresults ${times(n, (i) => `| eval f${i} = 1`)}`, 190, 2000, '20,000 fields'],
  makeresults: [(n) => `makeresults count=${n}`, 5000, 2e9, '5,000 rows'],
  join: [(n) => `source=t | head ${n} | join left=l right=r on l.k = r.k t`, 6, 5000, '100,000 values'],
  expand: [(n) => `source=t | eval e = split('${'x'.repeat(n)}', '') | mvexpand e`, 5, 5000, '100,000 values'],
  traversal: [(n) => `source=t | head ${n} | graphLookup t start=k edge=k-->k as g`, 10, 5000, '100,000 values'],
  appendpipe: [(n) => `makeresults ${'| appendpipe [ where true ] '.repeat(n)}`, 5, 60, '100,000 values'],
  transpose: [(n) => `source=t | transpose ${n} | transpose ${n}`, 300, 10_000, '100,000 values'],
  aggregates: [(n) => `source=t | stats ${times(n, (i) => `sum(k) as f${i}`, ',')} by id`, 20, 500, '100,000 values'],
  'keys that are arrays': [(n) => `source=lists | stats count() by ${[...'abcd'].slice(0, n)}`, 2, 4, '100,000 values'],
  'a doubled text': [(n) => `makeresults | eval s = 'a' ${again(n, 'concat(s, s)')}`, 15, 60, '50,000 characters'],
  'a squared text': [(n) => `source=t | head 1 ${again(n, "replace(s, '', s)")}`, 2, 9, '50,000 characters'],
  'a doubled array': [(n) => `makeresults | eval s = array(1) ${again(n, 'mvappend(s, s)')}`, 15, 60, '50,000'],
  'arrays of arrays': [(n) => `makeresults | eval s = array(1) ${again(n, 'array(s, s)')}`, 13, 60, '50,000'],
  'long texts in every row': [(n) => `source=t ${again(n, 'concat(s, s)')}`, 5, 60, '100,000 values'],
  'long texts on the way': [
    (n) => `source=t ${again(n, 'upper(concat(s, s))')} | where length(s) = 0`,
    3,
    5,
    '100,000 values',
  ],
  'long sort keys': [
    (n) => `source=t | eval s = concat(s, '${'x'.repeat(n)}') | sort s | head 1 from 4999`,
    300,
    450,
    '100,000 values',
  ],
  'long group keys': [
    (n) => `source=t | eval s = concat(s, '${'x'.repeat(n)}') | stats count() by s | head 1`,
    300,
    450,
    '100,000 values',
  ],
  'one array in every row': [(n) => `source=t | eval e = split('${'x'.repeat(n)}', '')`, 19, 5000, '100,000 values'],
  'nested lambdas': [
    (n) => `makeresults | eval e = split('0123456789', ''), v = ${nest(n, 'exists(e, x -> ', "x = 'a'", ')')}`,
    4,
    12,
    '100,000 values',
  ],
};

test.each(Object.entries(LIMITED))('%s: below the limit, and far above', async (_, [write, below, above, words]) => {
  await expect(engine.query({ query: write(below) })).resolves.toHaveProperty('datarows');
  await expect(engine.query({ query: write(above) })).rejects.toMatchObject({
    code: 'LIMIT',
    message: expect.stringContaining(words),
  });
  expect((await engine.query({ query: 'source=t | stats count(), sum(id)' })).datarows).toEqual([[5000, 12_497_500]]);
});

test.each([
  ['between', `eval v = ${nest(60, 'if(', 'a', ' between 1 and 2, 1, 2)')}`, 1],
  ['reduce', `eval v = ${nest(60, 'reduce(array(1), 0, (total, x) -> ', '7', ')')}`, 7],
  ['wildcards in values', `eval v = '${'a'.repeat(90)}' | replace '${'*a'.repeat(40)}*b' with '' in v`, 'a'.repeat(90)],
  ['wildcards in names', `rename ${'*a'.repeat(40)} as ${'*v'.repeat(40)} | eval v = ${'v'.repeat(40)}`, 1],
])('a nest of %s does not take exponential time', async (_, stage, value) => {
  const { datarows } = await engine.query({
    query: `source=lists | stats max(a) as a by ${'a'.repeat(40)} | ${stage} | fields v`,
  });
  expect(datarows).toEqual([[value]]);
});

test('a very long number in another base wraps to 64 bits, or is refused by conv', async () => {
  const digits = `makeresults | eval s = 'f' ${again(12, 'concat(s, s)')}`;
  expect((await engine.query({ query: `${digits}, v = tonumber(s, 16) | fields v` })).datarows).toEqual([[-1]]);
  await expect(engine.query({ query: `${digits}, v = conv(s, 16, 2)` })).rejects.toThrow('not a 64-bit integer');
});

test.each([
  ['fields', (n) => times(n, (i) => `f${i}`).split(' '), 100],
  ['tags', (n) => ({ fields: { s: {} }, pre_tags: Array(n).fill('<b>'), post_tags: Array(n).fill('</b>') }), 10],
])('highlight %s: at the limit, and above', async (what, write, most) => {
  const ask = (count) => engine.query({ query: 'source=t row | head 1', highlight: write(count) });
  await expect(ask(most)).resolves.toHaveProperty('total', 1);
  await expect(ask(most + 1)).rejects.toMatchObject({
    code: 'LIMIT',
    message: expect.stringContaining(`${most} ${what}`),
  });
});

const hurried = await engineWith({ 'plugins.ppl.query.timeout': '100ms' });

// Each would take minutes.
test.each([
  ['binding', `eval v = ${nest(60, 'reduce(array(1), 0, (total, x) -> ', '0.5', ')')}`],
  ['a join without keys', `join left=l right=r on md5(concat(l.s, r.s)) = '' t`],
  ['a correlated subsearch', "eval mine = s | where exists [ source=t | where md5(concat(s, mine)) = '' ]"],
  ['kmeans', 'fields id, k | kmeans centroids=2500 iterations=10000 | ad number_of_trees=1000'],
])('the time limit stops %s', async (_, stages) => {
  await expect(hurried.query({ query: `source=t | ${stages}` })).rejects.toMatchObject({
    code: 'LIMIT',
    message: expect.stringContaining('time limit of 0.1 s'),
  });
});
