// Checks the simulated node, and the command's own endpoint, against the node at OPENSEARCH_URL.
import { MAPPING, STAFF } from './clusters.ts';
import { test } from './command.ts';
import { expect } from './playground.ts';
import { realNode } from './real-node.ts';
import { simulatedNode } from './simulated-node.ts';

const ppl = (query: string, more = {}) => ['POST /_plugins/_ppl', JSON.stringify({ query, ...more })];
const FAILURES = [
  'source=staff | wher a',
  'source=staff | eval a = nosuch(1)',
  'source=staff | fields nmae',
  'source=gone',
];
const REQUESTS = [
  ['GET /sta*,gone/_mapping?ignore_unavailable=true'],
  ['GET /_cat/indices/sta*,gone*?format=json&h=index,docs.count'],
  ppl('source=staff | sort id | fields id, name, boss, hired'),
  ppl('source=staff disk | sort id | fields note', { highlight: ['*'] }),
  ppl("source=staff | where name = 'Bo' | fields name", { highlight: ['*'] }),
  ppl('source=staff | where id < 4 | eval n = 1\n| stats count()'),
  ppl('source=staff | where id = 3 | graphLookup staff start=boss edge=boss-->name as above | fields above'),
  ppl("source=staff | where name.keyword = 'Bo'"),
  ...FAILURES.map((query) => ppl(query)),
];

/** Keeps what a client can act on in an error. Its wording differs. */
function essenceOf([status, text]: [number, string]) {
  const body = JSON.parse(text);
  const { index_name, requested_field, available_fields } = body.error?.context ?? {};
  const fields = available_fields?.filter((name) => !name.startsWith('_')).sort();
  return body.error ? { status, type: body.error.type, index_name, requested_field, fields } : { status, body };
}

test('the simulated node and the endpoint answer as OPENSEARCH_URL does', async ({ command }) => {
  test.skip(!process.env.OPENSEARCH_URL, 'OPENSEARCH_URL is not set');
  const [real, simulated] = [realNode(process.env.OPENSEARCH_URL), await simulatedNode()];
  try {
    for (const node of [real, simulated]) {
      await node.send('PUT /staff', JSON.stringify(MAPPING));
      await node.send('POST /staff/_bulk?refresh=true', `${STAFF.replace(/^/gm, '{"index":{}}\n')}\n`);
    }
    for (const [line, body] of REQUESTS)
      expect
        .soft(essenceOf(await simulated.send(line, body)), body ?? line)
        .toEqual(essenceOf(await real.send(line, body)));

    command.write({ 'staff.json': STAFF });
    const endpoint = `${await command.serve('staff.json')}_plugins/_ppl`;
    for (const [line, body] of FAILURES.map((query) => ppl(query))) {
      const ours = await fetch(endpoint, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
      expect.soft(essenceOf([ours.status, await ours.text()]), body).toEqual(essenceOf(await real.send(line, body)));
    }
  } finally {
    await real.close();
  }
});
