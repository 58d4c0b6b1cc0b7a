import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { Client } from '@opensearch-project/opensearch';
import { Command, RUNAWAY, test } from './command.ts';
import { expect } from './playground.ts';

const LOGS = `{"id":9007199254740993,"message":"disk timeout, again","load":1.0}
{"id":-2,"message":"=fine","load":0.5}
`;

let server: Command;
let url: string;

test.beforeAll(async () => {
  server = new Command();
  server.write({ 'logs.json': LOGS, 'secret.txt': 'secret' });
  url = await server.serve('logs.json');
});
test.afterAll(() => server.close());

/** Unlike `fetch`, it sends a path and a Host as they are given. */
async function send(path: string, { body, ...options }: { body?: string; method?: string; headers?: object } = {}) {
  const sent = request(url, { path, method: body === undefined ? 'GET' : 'POST', agent: false, ...options });
  const [response] = await once(sent.on('error', () => {}).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

const ask = (query: string, parameters = '') =>
  send(`/_plugins/_ppl${parameters}`, { body: JSON.stringify({ query }) });

test("OpenSearch's own client gets rows, highlights and errors", async () => {
  const client = new Client({ node: url, enableLongNumeralSupport: true, compression: 'gzip' });
  const { body } = await client.ppl.query({ body: { query: 'source=logs | fields id', fetch_size: 1 } });
  expect(body).toEqual({
    schema: [{ name: 'id', type: 'bigint' }],
    datarows: [[9007199254740993n]],
    total: 1,
    size: 1,
  });

  const found = await client.ppl.query({
    body: { query: 'source=logs timeout | fields load', highlight: ['message'] },
  });
  expect(found.body.schema.at(-1)).toEqual({ name: '_highlight', type: 'struct' });
  expect(found.body.datarows).toEqual([[1, { message: ['disk <em>timeout</em>, again'] }]]);

  const failure = (query: string) => client.ppl.query({ body: { query } }).catch((error) => error.meta.body);
  expect(await failure('source=absent')).toMatchObject({
    status: 404,
    error: { type: 'IndexNotFoundException', code: 'INDEX_NOT_FOUND', reason: 'no such index [absent]' },
  });
  expect(await failure('source=logs | fields absent')).toMatchObject({
    status: 400,
    error: {
      code: 'FIELD_NOT_FOUND',
      context: {
        query_pos: { line: 1, column: 21 },
        requested_field: 'absent',
        available_fields: ['id', 'message', 'load'],
      },
    },
  });
  expect(await failure('source=logs | wher a')).toMatchObject({ error: { type: 'SyntaxCheckException' } });
  expect(await failure('source=logs | where (')).toMatchObject({
    status: 400,
    error: { type: 'SyntaxCheckException' },
  });
  await client.close();
});

test('the formats and parameters are those of a cluster', async () => {
  expect((await ask('source=logs | fields id, load')).text).toContain('[9007199254740993, 1.0]');
  expect(JSON.parse((await ask('source=logs | where id = 0')).text)).toMatchObject({ datarows: [], total: 0 });
  const head = 'id,message,load\n9007199254740993,"disk timeout, again",1.0';
  expect((await ask('source=logs', '?format=csv')).text).toBe(`${head}\n'-2,'=fine,0.5`);
  expect((await ask('source=logs', '?format=csv&sanitize=false')).text).toBe(`${head}\n-2,=fine,0.5`);
  expect((await ask('source=logs', '/?format=raw&fetch_size=1')).text).toBe(
    'id|message|load\n9007199254740993|disk timeout, again|1.0',
  );
});

test('a bad request gets an error in the same shape', async () => {
  const post = (body: string) => send('/_plugins/_ppl', { body });
  const answers = await Promise.all([
    post('{"query": '),
    post('null'),
    post('{"query": "source=logs", "fetch_size": -1}'),
    post('{"query": "source=logs", "highlight": 5}'),
    ask('source=logs', '?format=xml'),
    send('/_plugins/_ppl'),
    send('/_plugins/_ppl', { body: ' '.repeat(2 * 2 ** 20 + 1), headers: { connection: 'keep-alive' } }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400, 405, 413]);
  for (const { status, text } of answers) {
    expect(JSON.parse(text)).toMatchObject({ status, error: { type: expect.any(String), reason: expect.any(String) } });
  }
});

test('other sites and other files are out of reach', async () => {
  const { host, port } = new URL(url);
  const file = async (headers: object) => (await send('/_playground/files/0', { headers })).status;
  expect(await file({ host: `localhost:${port}` })).toBe(200);
  expect(await file({ origin: `http://${host}` })).toBe(200);
  for (const headers of [
    { host: `rebound.example:${port}` },
    { host: `localhost.example:${port}` },
    { origin: 'https://site.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'empty', 'sec-fetch-mode': 'no-cors' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'iframe', 'sec-fetch-mode': 'navigate' },
  ]) {
    expect(await file(headers)).toBe(403);
  }
  const paths = ['/../lib/cli.js', '/..%2flib/cli.js', '/assets/..\\..\\lib/cli.js', '/secret.txt', '//', '/%'];
  for (const path of [...paths, '/_playground/files/1', '/_playground/cluster/']) {
    expect((await send(path)).status, path).toBe(path === '//' ? 200 : 404);
  }
});

test('the server outlives a query that never yields', async ({ command }) => {
  const own = await command.serve('--set', 'plugins.ppl.query.timeout=2s');
  const post = async (query: string) =>
    (await fetch(`${own}_plugins/_ppl`, { method: 'POST', body: JSON.stringify({ query }) })).json();
  const stuck = post(RUNAWAY);
  expect((await fetch(own)).status).toBe(200);
  expect(await stuck).toMatchObject({ error: { code: 'RESOURCE_LIMIT_EXCEEDED' } });
  await expect.poll(async () => (await post('source=accounts | head 2')).total).toBe(2);
});

test('a port that is taken is named', async ({ command }) => {
  const { port } = new URL(url);
  expect(await command.run(['--port', port])).toMatchObject({
    status: 1,
    error: `error: Port ${port} is in use. Choose another with --port.\n`,
  });
});
