// A cluster for one test. Sign-in, CORS and roles are simulated here, in front of the node at OPENSEARCH_URL if that is
// set, and otherwise of a simulated one.
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { realNode } from './real-node.ts';
import { serve } from './serve.ts';
import { simulatedNode } from './simulated-node.ts';

interface Options {
  /** The `Authorization` that it wants. */
  readonly authorization?: string;
  readonly cors?: boolean;
  /** The user has the manual's least role: PPL, and the mappings of named indices. */
  readonly restricted?: boolean;
  /** Where highlights go. Versions without them ignore the request for them. */
  readonly highlights?: 'column' | 'array' | 'none';
}

const FORBIDDEN = JSON.stringify({ error: { type: 'security_exception', reason: 'no permissions' }, status: 403 });
const open = new Set<{ close(): Promise<unknown> }>();

/** Deletes the indices that tests have made. */
export async function closeNodes(): Promise<void> {
  await Promise.all([...open].map((node) => open.delete(node) && node.close()));
}

function withHighlightsApart(reply: string): string {
  const response = JSON.parse(reply);
  const place = response.schema?.findIndex(({ name }) => name === '_highlight') ?? -1;
  if (place < 0) return reply;
  response.schema.splice(place, 1);
  return JSON.stringify({ ...response, highlights: response.datarows.map((row) => row.splice(place, 1)[0]) });
}

export async function standIn({ authorization, cors = true, restricted, highlights = 'column' }: Options = {}) {
  const node = process.env.OPENSEARCH_URL ? realNode(process.env.OPENSEARCH_URL) : await simulatedNode();
  const requests: { line: string; headers: IncomingMessage['headers']; body: string }[] = [];
  open.add(node);

  async function answer(line: string, body: string): Promise<[status: number, body: string]> {
    if (restricted && /^GET \/($|_cat|\*)/.test(line)) return [403, FORBIDDEN];
    if (!line.endsWith('_ppl') || highlights === 'column') return node.send(line, body);
    const request = JSON.parse(body);
    const [status, reply] = await node.send(
      line,
      highlights === 'none' ? JSON.stringify({ query: request.query }) : body,
    );
    return [status, withHighlightsApart(reply)];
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
    const [status, reply] = await answer(line, body);
    response.writeHead(status, { 'content-type': 'application/json' }).end(reply);
  });

  async function add(name: string, definition: object, rows: string): Promise<void> {
    await node.send(`PUT /${name}`, JSON.stringify(definition));
    await node.send(
      `POST /${name}/_bulk?refresh=true`,
      rows.replace(/^.+$/gm, '{"index":{}}\n$&').replace(/\n?$/, '\n'),
    );
  }

  const queries = (): string[] =>
    requests.flatMap(({ line, body }) => (line.endsWith('_ppl') ? JSON.parse(body).query : []));
  return { ...server, add, requests, queries };
}
