import { afterEach, expect, test, vi } from 'vitest';
import { createEngine } from '../library/index.ts';
import { Connection } from './connection.ts';
import { learnAbout } from './facts.ts';
import { fetchSample, firstStagesOf } from './sample.ts';
import { profileOn } from './side-queries.ts';

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function connectionTo(answer) {
  vi.stubGlobal('fetch', async (url, { body, signal }) => {
    const [status, json] = await answer(new URL(url).pathname, body && JSON.parse(body).query, signal);
    return Response.json(json, { status });
  });
  return new Connection({ address: 'https://cluster.example/' }, { unreachable: (cause) => cause });
}

test.each([
  [403, { Message: 'User: anonymous is not authorized' }, 'User: anonymous is not authorized'],
  [404, { message: 'no such route' }, 'no such route. Check the address'],
])('a gateway that answers %i to all is no connection', async (status, body, words) => {
  await expect(learnAbout(connectionTo(() => [status, body]))).rejects.toThrow(words);
});

test('row counts that never come do not stop a connection', async () => {
  vi.spyOn(AbortSignal, 'timeout').mockImplementation((milliseconds) =>
    milliseconds < 30_000 ? AbortSignal.abort(new DOMException('', 'TimeoutError')) : new AbortController().signal,
  );
  const connection = connectionTo((path, _, signal) => {
    signal.throwIfAborted();
    return [200, path === '/' ? { version: { number: '3.8.0' } } : { logs: { mappings: { properties: {} } } }];
  });
  expect(await learnAbout(connection)).toEqual({ version: '3.8.0', indices: [{ name: 'logs', fields: [] }] });
});

test.each([
  [
    'source=a,b* x | where n > 1 | sort n | eval m = n | head 1',
    { a: 'source=a x | where n > 1 | sort n', 'b*': 'source=b* x | where n > 1 | sort n' },
  ],
  ['explain source=a | head 5', { a: 'source=a | head 5' }],
  ['source=a | stats count()', { a: 'source=a' }],
  ['describe a', undefined],
])('the first stages of %s', (text, queries) =>
  expect(firstStagesOf(text)).toEqual(
    queries && Object.entries(queries).map(([indices, query]) => ({ indices, query })),
  ),
);

test('a sample loads with its mapping, and gives the rows that the cluster gave', async () => {
  const first = {
    at: { type: 'keyword' },
    when: { type: 'alias', path: 'at' },
    o: { properties: { day: { type: 'date', format: 'basic_date' } } },
  };
  const definitions = {
    a: { mappings: { properties: first } },
    b: {
      mappings: {
        properties: { at: { type: 'date', format: 'epoch_second' }, o: { properties: { tag: { type: 'keyword' } } } },
      },
    },
  };
  const schema = [
    { name: 'at', type: 'timestamp' },
    { name: 'when', type: 'timestamp' },
    { name: 'o', type: 'struct' },
  ];
  const datarows = [
    ['2025-03-01 10:00:00', '2025-03-01 10:00:00', { day: '2025-03-01', tag: 'a b' }],
    [null, null, null],
  ];
  const connection = connectionTo((_, query) => [200, query ? { schema, datarows } : definitions]);
  const { data, mapping } = await fetchSample(connection, { indices: 'a,b', query: 'source=a,b' }, 2);
  const engine = createEngine();
  await engine.load('copy', data, { mapping });
  expect(await engine.query({ query: 'source=copy | fields at, when, o' })).toMatchObject({ schema, datarows });
});

test("a field's values are counted from its first rows, and its name stays a name", async () => {
  const queries = [];
  const connection = connectionTo((_, query) => {
    queries.push(query);
    return [200, { schema: [{ name: 'x', type: 'boolean' }], datarows: [[true], [[true, false]], [null], [true]] }];
  });
  expect(await profileOn(connection, 'logs', 'a | b')).toMatchObject({
    nullShare: 0.25,
    commonest: [
      { value: true, count: 3 },
      { value: false, count: 1 },
    ],
  });
  expect(queries).toEqual(['source=logs | fields `a | b` | head 2000']);
});
