// A real cluster as a test sees it: each index that the test makes gets a prefix there, and no other can be reached.
import { randomUUID } from 'node:crypto';

export function realNode(address: string) {
  const { origin, pathname, username, password } = new URL(address);
  const credentials = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
  const headers = { 'content-type': 'application/json', ...(username && { authorization: `Basic ${credentials}` }) };
  const prefix = `ppl_playground_test_${randomUUID().slice(0, 8)}_`;
  const made = new Set<string>();

  async function send(line: string, body = ''): Promise<[status: number, body: string]> {
    const [method, given] = line.split(' ');
    const path = given.replace(
      /^(\/_cat\/indices\/|\/)([^_/?][^/?]*)/,
      (_, start, names) => start + names.replace(/^|,/g, `$&${prefix}`),
    );
    if (method === 'PUT') made.add(given.slice(1));
    const named = path.endsWith('_ppl') ? body.replace(/\b(source=|graphLookup )(?=[\w*])/g, `$1${prefix}`) : body;
    const response = await fetch(origin + pathname.replace(/\/$/, '') + path, {
      method,
      headers,
      body: named || undefined,
    });
    const text = await response.text();
    // Each prefix before an error's position has moved it.
    const unshifted = text.replace(/"column": ?(\d+)/, (_, column) => {
      const before = JSON.parse(named).query.slice(0, column).split(prefix).length - 1;
      return `"column":${column - before * prefix.length}`;
    });
    return [response.status, unshifted.replaceAll(prefix, '')];
  }

  return { send, close: () => Promise.all([...made].map((name) => send(`DELETE /${name}`))) };
}
