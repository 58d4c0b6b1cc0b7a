import { describe, expect, test } from 'vitest';
import { stringify } from '../common/json.ts';

import { ExecutionContext } from '../engine/exec/context.ts';
import { readDataset, Session } from '../engine/session.ts';
import { samples } from '../learn/samples/index.ts';
import { clusterAddress } from './address.ts';
import { indexFilesOf } from './bulk.ts';
import { clusterFailure } from './failure.ts';
import { readIndices } from './indices.ts';
import { ClusterResult } from './result.ts';
import { wantsHighlights } from './wants-highlights.ts';

const adopt = (query, body, tags?) =>
  ClusterResult.read({
    query,
    body: new Blob([typeof body === 'string' ? body : stringify(body)]),
    milliseconds: 0,
    tags,
  });

async function sessionOver(datasets, options?, mapping?) {
  const session = new Session(options);
  for (const [name, data] of Object.entries(datasets))
    session.datasets.set(name, await readDataset(name, data, { mapping }));
  return session;
}

const sample = (name) => samples.find((each) => each.name === name).ndjson();

test('an address keeps its path, and holds no password', () => {
  expect(clusterAddress('https://host:9200/gate?x#y')).toBe('https://host:9200/gate/');
  expect(() => clusterAddress('localhost:9200')).toThrow('starts with https://');
  expect(() => clusterAddress('https://kim:secret@host')).toThrow('cannot hold a name or password');
});

test('an index with nested objects has no row count', () => {
  const mappings = { a: { mappings: { properties: { o: { properties: { list: { type: 'nested' } } } } } } };
  const [index] = readIndices({ mappings, counts: [{ index: 'a', 'docs.count': '3' }] });
  expect([index.name, index.rowCount]).toEqual(['a', undefined]);
});

test('indices, aliases and data streams are listed with the fields that PPL sees', () => {
  const index = (properties) => ({ mappings: { properties } });
  const mappings = {
    a: index({ n: { type: 'integer' }, same: { type: 'alias', path: 'n' }, vector: { type: 'knn_vector' } }),
    '.ds-logs-000001': index({ 'u-id': { type: 'long' }, u: { properties: { name: { type: 'text' } } } }),
    '.ds-logs-000002': index({ u: { properties: { at: { type: 'date' } } } }),
    '.internal': { mappings: {} },
  };
  const counts = Object.keys(mappings).map((name) => ({ index: name, 'docs.count': name === 'a' ? null : '2' }));
  const listed = readIndices({ mappings, counts, aliases: [{ alias: 'b', index: 'a' }] });
  expect(
    listed.map(({ name, rowCount, fields }) => [name, rowCount, fields.map((f) => `${f.name}:${f.type}`)]),
  ).toEqual([
    ['a', undefined, ['n:int', 'same:int']],
    ['b', undefined, ['n:int', 'same:int']],
    ['logs', 4, ['u:struct', 'u.at:timestamp', 'u.name:text', 'u-id:bigint']],
  ]);
});

test.each([
  [
    400,
    { details: "[wher] is not a valid term at this part of the query: '...ogs\n| wher' <-- HERE. Expecting" },
    'wher',
    'not a valid',
  ],
  [
    400,
    { details: "Failed to parse query due to offending symbol [wher] at: 'source=logs\n| wher' <--- HERE..." },
    'wher',
    'offending',
  ],
  [
    400,
    {
      details: 'Field [s] not found.',
      suggestion: 'Did you mean: t',
      context: { requested_field: 's', query_pos: { line: 2, column: 7 } },
    },
    's',
    'found. Did you mean: t',
  ],
  [
    404,
    { details: 'no such index [logs]\nFor more details, please send', context: { index_name: 'logs' } },
    'logs',
    /\[logs\]\.$/,
  ],
  [403, { type: 'security_exception', reason: 'no permissions' }, undefined, 'cluster:admin/opensearch/ppl'],
  [400, 'no handler found for uri [/wrong/_plugins/_ppl]', undefined, 'path'],
  [400, 'no handler found for uri [/_plugins/_ppl]', undefined, 'SQL plugin'],
])('a %s is placed and explained: %j', (status, error, place, words) => {
  const query = 'source=logs\n| wher s';
  const { from, to, message } = clusterFailure(status, JSON.stringify({ error, status }), query);
  expect([from, from && query.slice(from, to)]).toEqual([place && query.lastIndexOf(place), place]);
  expect(message).toMatch(words);
});

test("a gateway's page is not quoted", () => {
  expect(clusterFailure(502, '<html>Bad gateway</html>').message).toBe('The cluster answered 502.');
});

test.each([
  ['source=a timeout', true],
  ['source=a level=ERROR | head', true],
  ["source=a | where match_phrase(b, 'c')", true],
  ['source=a status=500 earliest=-1d', false],
  ["source=a | where b = 'c'", false],
  ['source=a timeout | stats count()', false],
  ["source=t disk | dedup a | rename a as b | fillnull with 'x' in c | sort b | head 3", true],
  ['source=t disk | fields a, b | mvcombine b', false],
  ["source=t disk | fillnull value='x'", false],
  ['source=t disk | streamstats count()', false],
  ['source=t disk | rename * as x_*', false],
  ['source=t disk | foreach * [ eval <<FIELD>> = 1 ]', false],
  ['source=t disk | where a in [ source=u | fields a ]', false],
  ['source=t disk | newer_command', false],
])('%s is asked for highlights: %s', (query, expected) => expect(wantsHighlights(query)).toBe(expected));

describe('a response', () => {
  test('may name its types as older versions do, or be a plan', async () => {
    const schema = ['long', 'integer', 'date', 'text'].map((type) => ({ name: type, type }));
    const result = await adopt('source=a', { schema, datarows: Array(10_000).fill([1, 1, null, null]) });
    expect(result.schema.map(({ type }) => type)).toEqual(['bigint', 'int', 'date', 'string']);
    expect(result.warnings[0].message).toContain('There may be more');
    const plan = await adopt('explain source=a', { calcite: { physical: 'Sort(by=[a])\n  Scan(t)\n' } });
    expect(plan.cells(0, 2)).toEqual([
      ['physical', 'Sort', 'by=[a]', null],
      ['physical', '  Scan', 't', null],
    ]);
  });

  test.each(['', '<html>', '{"schema": [], "datarows": [[', '{"schema": [], "datarows": [[1]]}'])('is not %j', (body) =>
    expect(adopt('source=a', body)).rejects.toThrow('not a whole PPL response'),
  );

  test('has its fragments put back in their values', async () => {
    const schema = ['text', 'user', 'renamed'].map((name) => ({ name, type: 'string' }));
    const highlights = [{ text: ['Then «x».'], 'user.tags.keyword': ['«x»'], old: ['«x» y'], absent: ['a «x»'] }];
    const datarows = [['First. Then x.', { tags: ['w', 'x'] }, 'x y']];
    const result = await adopt('source=a x', { schema, datarows, highlights }, ['«', '»']);
    expect(result.matches(0, 1)[0]).toEqual([
      { field: 'old', column: 2, text: 'x y', ranges: [{ from: 0, to: 1 }] },
      { field: 'text', column: 0, text: 'First. Then x.', ranges: [{ from: 12, to: 13 }] },
      { field: 'absent', text: 'a x', ranges: [{ from: 2, to: 3 }] },
      { field: 'user.tags', text: 'x', ranges: [{ from: 0, to: 1 }] },
    ]);
    expect(result.highlighted(['old']).cells(0, 1, 3)).toEqual([[{ old: ['<em>x</em> y'] }]]);
  });

  const FLIGHTS = 'graphLookup airports start=nearestAirport edge=connects-->airport maxDepth=2 supportArray=true';
  test.each([
    `source=travelers | ${FLIGHTS} depthField=depth as found`,
    `source=travelers | ${FLIGHTS} batchMode=true as found`,
    "graphLookup employees start='Kenji' edge=name-->reportsTo maxDepth=3 as found",
    'source=employees | graphLookup employees start=reportsTo edge=reportsTo-->name maxDepth=9 as found | fields found',
  ])('gives the picture that the engine does: %s', async (query) => {
    const names = ['travelers', 'airports', 'employees'];
    const session = await sessionOver(Object.fromEntries(names.map((name) => [name, sample(name)])), {
      matchCluster: true,
    });
    const local = await session.run({ query });
    const [ours, theirs] = [local, await adopt(query, local.toResponse())].map(({ traversals: [traversal] }) => {
      const { nodes, labels, reached } = traversal.picture({ source: 2, limit: 1000, expanded: [] });
      const drawn = nodes.flatMap(({ depth, stoppedBy }, index) =>
        stoppedBy || depth < 0 ? [] : `${depth} ${labels[index]}`,
      );
      return { summary: traversal.summary, reached, drawn };
    });
    expect(ours.reached).toBeGreaterThan(0);
    expect(theirs).toEqual(ours);
  });

  test("numbers a graph's source rows as the table does, among rows that had no search", async () => {
    const query = `source=travelers | ${FLIGHTS} as found | append [source=airports | head 2] | sort name`;
    const session = await sessionOver({ travelers: sample('travelers'), airports: sample('airports') });
    const response = (await session.run({ query })).toResponse();
    const found = response.schema.findIndex(({ name }) => name === 'found');
    const [traversal] = (await adopt(query, response)).traversals;
    expect(traversal.picture({ limit: 10, expanded: [] }).source.count).toBe(response.total);
    expect(traversal.sources('').rows.map(({ position }) => position)).toEqual(
      response.datarows.flatMap((row, position) => (row[found] ? position : [])),
    );
  });
});

describe('a dataset as index files', () => {
  async function roundTrip(data, mapping?) {
    const session = await sessionOver({ t: data }, undefined, mapping);
    const files = await indexFilesOf(session.datasets.get('t'), new ExecutionContext());
    const definition = JSON.parse(await files.mapping.text());
    const again = await sessionOver({ t: files.bulk }, undefined, definition);
    const [before, after] = await Promise.all(
      [session, again].map(async (each) => (await each.run({ query: 'source=t' })).toResponse()),
    );
    return {
      before,
      after,
      settings: definition.settings,
      properties: definition.mappings.properties,
      bulk: await files.bulk.text(),
    };
  }

  test.each(['people', 'otellogs', 'accounts'])('%s loads back the same', async (name) => {
    const { before, after } = await roundTrip(sample(name));
    expect(after).toEqual(before);
  });

  test('the types of a mapping are kept', async () => {
    const types = { a: 'byte', b: 'float', c: 'ip', d: 'keyword', e: 'geo_point', f: 'nested' };
    const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
    Object.assign(properties, { g: { type: 'date', format: 'yyyy-MM-dd' }, h: { type: 'date', format: 'HH:mm:ss' } });
    const row = '{"a":1,"b":0.1,"c":"::1","d":"x","e":"1,2","f":[{"x":1}],"g":"2024-01-02","h":"03:04:05"}';
    const { before, after } = await roundTrip(row, { properties });
    expect(after).toEqual(before);
  });

  test('times are ISO, integers exact, and reserved names moved aside', async () => {
    const row = '{"_id":9007199254740993,"o":[{"at":"Jan 5, 2024"}],"fine":"2024-01-01 00:00:00.123456","none":null}';
    const { bulk, properties } = await roundTrip(row);
    expect(bulk).toBe(
      '{"index":{}}\n{"source_id":9007199254740993,"o":[{"at":"2024-01-05T00:00:00Z"}],"fine":"2024-01-01T00:00:00.123456Z"}\n',
    );
    expect(properties).toMatchObject({
      source_id: { type: 'long' },
      o: { properties: { at: { type: 'date' } } },
      fine: { type: 'date_nanos' },
    });
  });

  test.each([
    ['{"error":{"code":1}}\n{"error":"x"}', { error: '{"code":1}', error_code: 1 }],
    ['{"o":{"a":{"b":1}}}\n{"o":{"a":2}}', { o: { a: '{"b":1}' }, 'o.a_b': 1 }],
    ['{"No.":1,"":{" ":2},"o":{"a..b":3}}', { No_: 1, _: { _: 2 }, o: { a__b: 3 } }],
    ['{"_id":1,"source_id":2,"_feature":3}', { source_id_2: 1, source_id: 2, source_feature: 3 }],
  ])('%s gets names that an index takes', async (rows, first) => {
    const { bulk, properties } = await roundTrip(rows);
    expect(JSON.parse(bulk.split('\n')[1])).toEqual(first);
    expect(Object.keys(properties)).toEqual(Object.keys(first).filter((name) => !name.includes('.')));
  });

  test('limits are raised, and a long keyword is let through, only where needed', async () => {
    expect((await roundTrip('{"a":1}')).settings).toBeUndefined();
    const deep = `${'{"a":'.repeat(30)}1${'}'.repeat(30)}`;
    expect((await roundTrip(deep)).settings).toEqual({ 'index.mapping.depth.limit': 31 });
    const mapping = { properties: { long: { type: 'keyword' }, short: { type: 'keyword' } } };
    const { properties } = await roundTrip(JSON.stringify({ long: 'x'.repeat(40_000), short: 'x' }), mapping);
    expect(properties).toEqual({ long: { type: 'keyword', ignore_above: 8191 }, short: { type: 'keyword' } });
  });
});
