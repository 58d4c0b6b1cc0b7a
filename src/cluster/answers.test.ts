import { describe, expect, test } from 'vitest';
import { withToken } from './access.ts';
import { compareResults } from './comparison.ts';
import { cutWarnings } from './cuts.ts';
import { clusterFailure } from './failure.ts';
import { readIndices, typeConflicts } from './indices.ts';
import { plansIn } from './plan.ts';
import { clusterRequests, requestAt } from './requests.ts';

test.each([
  ['abc', 'ApiKey', 'ApiKey abc'],
  ['apikey abc', 'Bearer', 'ApiKey abc'],
  [' Bearer abc ', 'Bearer', 'Bearer abc'],
])('the token %j is sent with its scheme', (token, scheme, header) => expect(withToken(token, scheme)).toBe(header));

describe('a failure leads with its cause', () => {
  const messageOf = (details) =>
    clusterFailure(500, JSON.stringify({ error: { details, type: 'RuntimeException' } })).message;
  const wrappers = 'java.sql.SQLException: exception while executing query: ';

  test('of a shard', () => {
    const shard = (n) =>
      `{[n][t][${n}]: RemoteTransportException[[n][x]]; nested: QueryShardException[Failed to parse query [a:-1]]; nested: ParseException[Cannot parse 'a:-1': bad "-"\nWas expecting:\n "[" ...]; nested: ParseException[bad "-"\nWas]; }`;
    const details = `${wrappers}Failed to fetch data from the index: it failed.\n  Inner error: all shards failed; shardFailures ${shard(0)}${shard(1)}`;
    expect(messageOf(details)).toBe(
      `The cluster answered 500: Failed to parse query [a:-1]: Cannot parse 'a:-1': bad "-".`,
    );
  });

  test('of the query', () => {
    expect(messageOf(`${wrappers}java.lang.ArithmeticException: long overflow`)).toBe(
      'The cluster answered 500: long overflow.',
    );
  });

  test("of Amazon's gateway", () => {
    const { message } = clusterFailure(403, '{"Message":"User: anonymous is not authorized to perform: es:ESHttpGet"}');
    expect(message).toMatch(/es:ESHttpGet.*signs each request/);
  });
});

test('a filtered alias has no row count, nor one whose indices are not all listed', () => {
  const mappings = { a: { mappings: { properties: {} } } };
  const aliases = [
    { alias: 'whole', index: 'a', filter: '-' },
    { alias: 'some', index: 'a', filter: '*' },
    { alias: 'wide', index: 'a', filter: '-' },
    { alias: 'wide', index: 'unlisted', filter: '-' },
  ];
  const indices = readIndices({ mappings, aliases, counts: [{ index: 'a', 'docs.count': '5' }] });
  expect(Object.fromEntries(indices.map(({ name, rowCount }) => [name, rowCount]))).toEqual({
    a: 5,
    whole: 5,
    some: undefined,
    wide: undefined,
  });
});

test('a field that the indices of an alias map differently is a conflict', () => {
  const index = (type) => ({ mappings: { properties: { id: { type }, n: { type: 'long' } } } });
  const aliases = ['a', 'b'].map((name) => ({ alias: 'all', index: name }));
  const indices = readIndices({ mappings: { a: index('integer'), b: index('keyword') }, aliases });
  const alias = indices.filter(({ name }) => name === 'all');
  expect([...typeConflicts(alias)]).toEqual([['id', 'id is int in a and keyword in b.']]);
});

test('a missing name in a list fails no request, and the command forwards each', () => {
  const { counts, mappings } = clusterRequests('logs,gone,web*');
  expect(counts.path).toContain('/logs*,gone*,web*?');
  expect(mappings.path).toContain('ignore_unavailable=true');
  for (const request of [counts, mappings]) expect(requestAt(request.path.split('?')[0])).toEqual(request);
});

test.each([
  ['source=t | where n in [ source=big | fields n ]', 5, '3.8.0', ['subsearch-limit']],
  ['source=t | where exists [ source=unlisted | where a = b ]', 5, '3.8.0', ['subsearch-limit']],
  ['source=t | where n in [ source=small | fields n ]', 5, '3.8.0', []],
  ['source=t | where n in [ source=big | head 50 | fields n ]', 5, '3.8.0', []],
  ['source=t | where n in [ source=big | stats max(n) ]', 5, '3.8.0', []],
  ['source=t | where n in [ source=big | fields n ] // silence: subsearch-limit', 5, '3.8.0', []],
  ['source=t | join n big', 5, '3.8.0', []],
  ['source=t | join n huge', 5, '3.8.0', ['join-limit']],
  ['source=t | stats count() by n', 1000, '3.3.2', ['group-limit']],
  ['source=t | stats count() by n', 999, '3.3.2', []],
  ['source=t | stats count() as c by n | sort - c | head 3', 3, '2.19.0', ['group-limit']],
  ['source=t | stats count() by n', 1000, '3.4.0', []],
  ['source=t', 200, '2.16.0', ['result-limit']],
  ['source=t', 200, '2.17.0', []],
  ['source=t', 10_000, undefined, ['result-limit']],
])('%s with %i rows on %s may be cut: %j', (query, rowCount, version, ids) => {
  const rowCounts = { small: 10_000, big: 14_000, huge: 50_001 };
  expect(cutWarnings(query, rowCount, { version, rowCounts }).map(({ id }) => id)).toEqual(ids);
});

test('a plan is a tree, with the request taken out of its scan', () => {
  const physical =
    'Calc(a=[1])\n  Scan(table=[[t]], Builder(sourceBuilder={"query":{"term":{"a":"}\\""}}}, size=5))\n  Union\n';
  expect(plansIn({ calcite: { physical } })[0].nodes).toEqual([
    { depth: 0, operator: 'Calc', details: 'a=[1]' },
    {
      depth: 1,
      operator: 'Scan',
      details: 'table=[[t]], Builder(sourceBuilder=…, size=5)',
      request: { query: { term: { a: '}"' } } },
    },
    { depth: 1, operator: 'Union', details: '' },
  ]);
  const root = {
    name: 'Project',
    description: { fields: '[a]' },
    children: [{ name: 'Scan', description: { request: 'R(sourceBuilder={"size":1})' }, children: [] }],
  };
  expect(plansIn({ root })[0].nodes.map(({ depth, request }) => [depth, request])).toEqual([
    [0, undefined],
    [1, { size: 1 }],
  ]);
});

describe('two results', () => {
  const table = (columns, ...rows) => ({
    schema: columns.split(' ').map((column) => ({ name: column.split(':')[0], type: column.split(':')[1] ?? 'int' })),
    rows,
  });

  test('agree in any order of rows and columns, and but for the last digits', () => {
    const here = table('a b:double c:float', [1, 0.30000000000000004, 0.10000000149011612], [2, null, null]);
    const there = table('b:double a c:float', [null, 2, null], [0.3, 1, 0.1]);
    expect(compareResults(here, there)).toMatchObject({ sameRows: 2, pairs: [], isReordered: true });
  });

  test('pair the rows that are alike, and count repeats', () => {
    const here = table('k n x', [1, null, 0], [2, 5, 0], [2, 5, 0]);
    const there = table('k n y', [7, 7, 0], [2, 5, 0], [1, 0, 0]);
    expect(compareResults(here, there)).toMatchObject({
      shared: ['k', 'n'],
      lacking: { here: 2, there: 2 },
      pairs: [{ here: [1, null], there: [1, 0] }, { here: [2, 5], there: undefined }, { there: [7, 7] }],
    });
  });
});
