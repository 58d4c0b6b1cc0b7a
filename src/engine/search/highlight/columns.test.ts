import { expect, test } from 'vitest';
import { readDataset, Session } from '../../session.ts';

const session = new Session({ settings: { 'plugins.calcite.all_join_types.allowed': true } });
const LOGS = '{"text":"disk full","n":1}{"text":"all well","n":2}{"text":"disk slow","n":3}';
session.datasets.set('logs', await readDataset('logs', LOGS));
session.datasets.set('more', await readDataset('more', '{"text":"disk gone","n":9}'));

const run = (stages) => session.run({ query: `source=logs disk | ${stages}`, highlight: ['*'] });
const FOUND = [{ text: ['<em>disk</em> full'] }, { text: ['<em>disk</em> slow'] }];

test.each([
  'patterns text mode=aggregation',
  'patterns text method=brain mode=aggregation',
  'mvcombine n',
  'graphLookup more start=n edge=n-->n batchMode=true as found',
  'stats count()',
])('after %s, whose rows are new, there is no _highlight', async (stages) => {
  const result = await run(stages);
  expect(result.schema.map(({ name }) => name)).not.toContain('_highlight');
  expect(result.searchesText).toBe(false);
});

test.each([
  ['addcoltotals', [...FOUND, null]],
  ['addtotals col=true row=false', [...FOUND, null]],
  ['addcoltotals | sort - n', [null, ...FOUND.toReversed()]],
  ['append [ source=more ]', [...FOUND, null]],
  ['union more | addcoltotals', [...FOUND, null, null]],
  ['appendpipe [ head 1 ]', [...FOUND, FOUND[0]]],
  ['appendcol [ fields n ]', [...FOUND, null]],
])('the rows of the search keep their marks through %s', async (stages, highlights) => {
  const result = await run(stages);
  expect(result.schema.map(({ name }) => name)).toEqual(['text', 'n', '_highlight']);
  expect(result.cells(0, 9).map((row) => row[2])).toEqual(highlights);
  expect(result.matches(0, 9).map(([match]) => match?.column)).toEqual(
    highlights.map((found) => (found ? 0 : undefined)),
  );
});

test('the left side of a full join keeps its marks', async () => {
  const result = await run('full join left=l right=r on l.n = r.n more');
  expect(result.cells(0, 9).map((row) => row[2])).toEqual([...FOUND, null]);
});

test('a cell that one part of a union has changed is not marked', async () => {
  const result = await run('appendpipe [ head 1 | eval text = upper(text) ]');
  expect(result.matches(0, 9).map(([{ column }]) => column)).toEqual([0, 0, undefined]);
});

test('no_match_size needs no search', async () => {
  const highlight = { fields: { text: { no_match_size: 3 } } };
  const result = await session.run({ query: 'source=logs | head 1', highlight });
  expect(result.cells(0, 1)).toEqual([['disk full', 1, { text: ['disk'] }]]);
});
