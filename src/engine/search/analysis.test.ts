import { expect, test } from 'vitest';
import { indexFilesOf } from '../../cluster/bulk.ts';
import { ExecutionContext } from '../exec/context.ts';
import { readDataset, Session } from '../session.ts';

const ROWS = '{"a":" Łódź "}\n{"a":"LODZ"}\n{"a":"Straße"}\n';
const definition = (a: object, analysis: object = {}): object => ({
  settings: { analysis },
  mappings: { properties: { a } },
});
const FOLDED = definition(
  { type: 'keyword', normalizer: 'folded' },
  { normalizer: { folded: { type: 'custom', filter: ['trim', 'asciifolding', 'uppercase'] } } },
);

async function rowsOf(query: string, mapping: object): Promise<unknown> {
  const session = new Session();
  session.datasets.set('t', await readDataset('t', ROWS, { mapping }));
  return (await session.run({ query })).toResponse().datarows;
}

test('a custom normalizer applies its filters in order', async () => {
  expect(await rowsOf('source=t | stats count() by a', FOLDED)).toEqual([
    [2, 'LODZ'],
    [1, 'STRASSE'],
  ]);
});

test("the index's default analyzer applies to a text that names none", async () => {
  const mapping = definition(
    { type: 'text' },
    { analyzer: { default: { tokenizer: 'standard', filter: ['asciifolding', 'lowercase'] } } },
  );
  expect(await rowsOf('source=t a=lodz | stats count()', mapping)).toEqual([[2]]);
});

test('the export keeps a custom normalizer', async () => {
  const { mapping } = await indexFilesOf(await readDataset('t', ROWS, { mapping: FOLDED }), new ExecutionContext());
  expect(JSON.parse(await mapping.text())).toEqual(FOLDED);
});

test.each([
  ['the analyzer french in a', definition({ type: 'text', analyzer: 'french' })],
  ['the analyzer gone in a', definition({ type: 'text', search_analyzer: 'gone' })],
  [
    'the analyzer mine in a',
    definition({ type: 'text', analyzer: 'mine' }, { analyzer: { mine: { type: 'standard', stopwords: ['x'] } } }),
  ],
  [
    'the analyzer mine in a.b',
    definition(
      { type: 'keyword', fields: { b: { type: 'text', analyzer: 'mine' } } },
      { analyzer: { mine: { tokenizer: 'ngram' } } },
    ),
  ],
  [
    'the normalizer mine in a',
    definition({ type: 'keyword', normalizer: 'mine' }, { normalizer: { mine: { char_filter: ['x'] } } }),
  ],
  [
    'the normalizer mine in a',
    definition(
      { type: 'keyword', normalizer: 'mine' },
      { normalizer: { mine: { filter: ['trim'] } }, filter: { trim: { type: 'x' } } },
    ),
  ],
  ['neither text nor keyword in a.n', definition({ type: 'text', fields: { n: { type: 'token_count' } } })],
])('a load notes %s', async (what, mapping) => {
  expect((await readDataset('t', ROWS, { mapping })).report.notes).toEqual([expect.stringContaining(what)]);
});
