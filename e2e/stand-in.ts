// A stand-in for OpenSearch. Its routes, errors and CORS follow the SQL plugin's manual and source. Its rows are our own engine's.
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { serve } from './serve.ts';

interface Options {
  /** The `Authorization` that it wants. */
  readonly authorization?: string;
  readonly cors?: boolean;
  /** The user has the manual's least role: PPL, and the mappings of named indices. */
  readonly restricted?: boolean;
  /** Where highlights go. Versions without them ignore the request for them. */
  readonly highlights?: 'column' | 'array' | 'none';
}

type Reply = [status: number, body: unknown];

function failure({ code, message, from, to }, query: string): Reply {
  const name = query.slice(from, to);
  const reply = (status: number, error: object): Reply => [status, { error, status }];
  if (code === 'SYNTAX') {
    const details = `[${name || '<EOF>'}] is not a valid term at this part of the query: '...${query.slice(Math.max(0, from - 20), to)}' <-- HERE. Expecting tokens: EOF`;
    return reply(400, { reason: 'Invalid Query', details, type: 'SyntaxCheckException' });
  }
  if (!/no dataset/.test(message))
    return reply(400, { reason: 'Invalid Query', details: message, type: 'SemanticCheckException' });
  const reason = `no such index [${name}]`;
  return reply(404, {
    reason,
    details: reason,
    code: 'INDEX_NOT_FOUND',
    type: 'IndexNotFoundException',
    context: { index_name: name },
  });
}

export async function standIn({ authorization, cors = true, restricted, highlights = 'column' }: Options = {}) {
  const { createEngine } = await import('../dist/lib/engine.js');
  const engine = createEngine({ matchCluster: true });
  const indices = new Map<string, { definition: { mappings: object }; count: number }>();
  const requests: { line: string; headers: IncomingMessage['headers']; body: string }[] = [];

  async function add(name: string, definition: { mappings: object }, rows: string): Promise<void> {
    await engine.load(name, rows, { mapping: definition });
    const { datarows } = await engine.query({ query: `source=${name} | stats count()` });
    indices.set(name, { definition, count: datarows[0][0] });
  }

  async function answer({ query, highlight }): Promise<Reply> {
    try {
      const { warnings: _, ...response } = await engine.query({ query, ...(highlights !== 'none' && { highlight }) });
      const place = response.schema.findIndex(({ name }) => name === '_highlight');
      if (highlights !== 'array' || place < 0) return [200, response];
      response.schema.splice(place, 1);
      return [200, { ...response, highlights: response.datarows.map((row) => row.splice(place, 1)[0]) }];
    } catch (error) {
      return failure(error, query);
    }
  }

  async function route(line: string, body: string): Promise<Reply> {
    const [, name] = /^\w+ \/(?:_cat\/indices\/)?([^/?]*)/.exec(line);
    const listed = [...indices].filter(([index]) => new RegExp(`^${name.replaceAll('*', '.*')}$`).test(index));
    if (restricted && /^GET \/($|_cat|\*)/.test(line)) {
      return [403, { error: { type: 'security_exception', reason: 'no permissions' }, status: 403 }];
    }
    if (line === 'GET /') return [200, { version: { distribution: 'opensearch', number: '3.8.0' } }];
    if (line === 'POST /_plugins/_ppl') return answer(JSON.parse(body));
    if (line.startsWith('GET /_cat/aliases')) return [200, []];
    if (line.startsWith('GET /_cat/indices/')) {
      return [200, listed.map(([index, { count }]) => ({ index, 'docs.count': String(count) }))];
    }
    if (line === `GET /${name}/_mapping`) {
      return [200, Object.fromEntries(listed.map(([index, { definition }]) => [index, definition]))];
    }
    if (line === `PUT /${name}`) indices.set(name, { definition: JSON.parse(body), count: 0 });
    else if (line === `DELETE /${name}`) indices.delete(name);
    else if (line.startsWith(`POST /${name}/_bulk`)) await add(name, indices.get(name).definition, body);
    else return [400, { error: `no handler found for uri [${line}]` }];
    return [200, { errors: false }];
  }

  const server = await serve(async (request, response) => {
    const { method, url, headers } = request;
    if (cors) {
      response.setHeader('access-control-allow-origin', headers.origin ?? '*');
      response.setHeader('access-control-allow-headers', 'Authorization, Content-Type');
    }
    if (method === 'OPTIONS') return response.end();
    const [line, body] = [`${method} ${url}`, await text(request)];
    requests.push({ line, headers, body });
    if (authorization && headers.authorization !== authorization) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="OpenSearch Security"' }).end('Unauthorized');
    }
    const [status, reply] = await route(line, body);
    const json = JSON.stringify(reply, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
    response.writeHead(status, { 'content-type': 'application/json' }).end(json.replace(/"(-?\d{16,})n"/g, '$1'));
  });
  const queries = (): string[] =>
    requests.flatMap(({ line, body }) => (line.endsWith('_ppl') ? JSON.parse(body).query : []));
  return { ...server, add, requests, queries };
}
