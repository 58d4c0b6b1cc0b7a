import { parseExact } from '../../src/ingest/formats/json/exact.ts';

/** Drops the wrappers that come before the cause of a shard's failure. */
const rootCause = (details) => details.replace(/\s+/g, ' ').replace(/^.*; nested: /, '');

/** The cluster under comparison, and the indices that were made on it. */
export class Cluster {
  #base;
  #headers = { 'content-type': 'application/json' };
  #made = [];

  constructor(address) {
    const { origin, pathname, username, password } = new URL(address);
    this.#base = origin + pathname.replace(/\/$/, '');
    if (username) this.#headers.authorization = `Basic ${btoa(decodeURIComponent(`${username}:${password}`))}`;
  }

  async #send(method, path, body) {
    const response = await fetch(this.#base + path, { method, headers: this.#headers, body }).catch(({ cause }) => {
      throw new Error(`${this.#base} did not answer: ${cause?.message ?? cause}`);
    });
    return { status: response.status, ok: response.ok, text: await response.text() };
  }

  async #require(method, path, body) {
    const { ok, status, text } = await this.#send(method, path, body);
    if (!ok) throw new Error(`${method} ${path} gave ${status}: ${text.slice(0, 300)}`);
    return JSON.parse(text);
  }

  async version() {
    return (await this.#require('GET', '/')).version.number;
  }

  /** Makes an index of one shard, since the order of rows and the scores depend on the sharding. */
  async createIndex(name, definition, documents) {
    const settings = { ...definition.settings, number_of_shards: 1, number_of_replicas: 0 };
    await this.#require('PUT', `/${name}`, JSON.stringify({ ...definition, settings }));
    this.#made.push(name);
    const bulk = documents.map((line, row) => `{"index":{"_id":"${row + 1}"}}\n${line}\n`).join('');
    const { items } = await this.#require('POST', `/${name}/_bulk?refresh=true`, bulk);
    const refused = items.find(({ index }) => index.error);
    if (refused) throw new Error(`The cluster refused a document of ${name}: ${refused.index.error.reason}`);
  }

  /** Resolves to the response, or to `{ error }`. */
  async query(request) {
    const { ok, status, text } = await this.#send('POST', '/_plugins/_ppl', JSON.stringify(request));
    if (ok) return { schema: [], datarows: [], ...parseExact(text) };
    const { error } = text.startsWith('{') ? JSON.parse(text) : { error: text };
    return { error: `${status} ${rootCause(String(error?.details ?? error?.reason ?? error))}` };
  }

  async deleteIndices() {
    for (const name of this.#made.splice(0)) await this.#send('DELETE', `/${name}`);
  }
}
