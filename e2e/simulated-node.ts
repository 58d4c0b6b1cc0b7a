// OpenSearch as far as the page needs it. Its rows are our own engine's, and stand-in.spec.ts checks it against a node.
type Reply = [status: number, body: unknown];

function failure({ code, message, from, to }, query: string, fields: string[]): Reply {
  const name = query.slice(from, to);
  const reply = (status: number, error: object): Reply => [status, { error, status }];
  if (code === 'SYNTAX' || /^There is no (command|function)/.test(message)) {
    const details = `[${name || '<EOF>'}] is not a valid term at this part of the query: '...${query.slice(Math.max(0, from - 20), to)}' <-- HERE. Expecting tokens: EOF`;
    return reply(400, { reason: 'Invalid Query', details, type: 'SyntaxCheckException' });
  }
  if (name.endsWith('.keyword')) return reply(400, { reason: 'Invalid Query', details: '', type: 'AssertionError' });
  if (message.startsWith('There is no field')) {
    const details = `Field [${name}] not found.`;
    const context = { requested_field: name, available_fields: fields };
    return reply(400, { reason: details, details, code: 'FIELD_NOT_FOUND', type: 'IllegalArgumentException', context });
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

export async function simulatedNode() {
  const { createEngine } = await import('../dist/lib/engine.js');
  const engine = createEngine({ matchCluster: true });
  const indices = new Map<string, { definition: { mappings: object }; count: number }>();

  async function add(name: string, definition: { mappings: object }, rows: string): Promise<void> {
    await engine.load(name, rows, { mapping: definition });
    const { datarows } = await engine.query({ query: `source=${name} | stats count()` });
    indices.set(name, { definition, count: datarows[0][0] });
  }

  async function answer({ query, highlight }): Promise<Reply> {
    if (query.startsWith('explain')) {
      const physical =
        'CalciteEnumerableIndexScan(table=[[OpenSearch, staff]], OpenSearchRequestBuilder(sourceBuilder={"query":{"match_all":{}}}))\n';
      return [200, { calcite: { logical: 'LogicalProject(id=[$0])\n', physical } }];
    }
    try {
      const { warnings: _, ...response } = await engine.query({ query, highlight });
      return [200, response];
    } catch (error) {
      const fields = [...indices.values()].flatMap(({ definition }) => Object.keys(definition.mappings.properties));
      return failure(error, query, fields);
    }
  }

  async function route(line: string, body: string): Promise<Reply> {
    const [, name] = /^\w+ \/(?:_cat\/indices\/)?([^/?]*)/.exec(line);
    const listed = [...indices].filter(([index]) =>
      new RegExp(`^(${name.replaceAll('*', '.*').replaceAll(',', '|')})$`).test(index),
    );
    if (line === 'GET /') return [200, { version: { distribution: 'opensearch', number: '3.8.0' } }];
    if (line === 'POST /_plugins/_ppl') return answer(JSON.parse(body));
    if (line.startsWith('GET /_cat/aliases')) return [200, []];
    if (line.startsWith('GET /_cat/indices/')) {
      return [200, listed.map(([index, { count }]) => ({ index, 'docs.count': String(count) }))];
    }
    if (line.startsWith(`GET /${name}/_mapping`)) {
      return [200, Object.fromEntries(listed.map(([index, { definition }]) => [index, definition]))];
    }
    if (line === `PUT /${name}`) indices.set(name, { definition: JSON.parse(body), count: 0 });
    else if (line === `DELETE /${name}`) indices.delete(name);
    else if (line.startsWith(`POST /${name}/_bulk`)) await add(name, indices.get(name).definition, body);
    else return [400, { error: `no handler found for uri [${line}]` }];
    return [200, { errors: false }];
  }

  return {
    async send(line: string, body: string): Promise<[status: number, body: string]> {
      const [status, reply] = await route(line, body);
      const json = JSON.stringify(reply, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
      return [status, json.replace(/"(-?\d{16,})n"/g, '$1')];
    },
    close: async () => {},
  };
}
