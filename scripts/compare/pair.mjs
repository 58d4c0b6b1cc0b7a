import { randomUUID } from 'node:crypto';
import { indexFilesOf } from '../../src/cluster/bulk.ts';
import { ALL_BUILTINS } from '../../src/engine/builtins/all.ts';
import { ExecutionContext } from '../../src/engine/exec/context.ts';
import { readDataset, Session } from '../../src/engine/session.ts';
import { readSettings } from '../../src/engine/settings/settings.ts';
import { parseQuery } from '../../src/language/parse.ts';
import { tables } from './tables/index.mjs';

function datasetNodes(part) {
  if (typeof part !== 'object' || part === null) return [];
  return part.kind === 'dataset' ? [part] : Object.values(part).flatMap(datasetNodes);
}

function datasetsIn(query) {
  try {
    return datasetNodes(parseQuery(query, ALL_BUILTINS.commands).pipeline);
  } catch {
    return [...query.matchAll(/(?<=\bsource=)\w+/g)].map(({ 0: name, index }) => ({ name, from: index }));
  }
}

async function answerOf(session, request, settings) {
  try {
    return (await session.run(request, undefined, settings)).toResponse();
  } catch ({ code, message }) {
    return { error: message, code };
  }
}

/** The same tables on a cluster and here. Their names get a prefix on both sides, so that none meets a real index. */
export class Pair {
  #cluster;
  #version;
  #prefix = `ppl_compare_${randomUUID().slice(0, 6)}_`;
  #session = new Session({}, { builtins: ALL_BUILTINS });
  #reversed = new Session({}, { builtins: ALL_BUILTINS });

  constructor(cluster, version) {
    this.#cluster = cluster;
    this.#version = version;
  }

  /** A table without a mapping goes to the cluster as the page exports it. */
  async #load(name) {
    const index = this.#prefix + name;
    if (this.#session.datasets.has(index)) return;
    const { ndjson, mapping, isDynamic } = tables.get(name);
    const lines = ndjson().trim().split('\n');
    const table = await readDataset(index, lines.join('\n'), { mapping });
    this.#session.datasets.set(index, table);
    this.#reversed.datasets.set(index, await readDataset(index, lines.toReversed().join('\n'), { mapping }));
    if (mapping || isDynamic) return this.#cluster.createIndex(index, mapping ?? {}, lines);
    const exported = await indexFilesOf(table, new ExecutionContext());
    const documents = (await exported.bulk.text()).split('\n').filter((_, line) => line % 2 === 1);
    await this.#cluster.createIndex(index, JSON.parse(await exported.mapping.text()), documents);
  }

  async #prefixed(query) {
    let renamed = query;
    for (const { name, from } of datasetsIn(query).sort((a, b) => b.from - a.from)) {
      const pattern = new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
      for (const known of tables.keys()) if (pattern.test(known)) await this.#load(known);
      const start = from + Number(query[from] === '`');
      renamed = renamed.slice(0, start) + this.#prefix + renamed.slice(start);
    }
    return renamed;
  }

  /** Runs a query on both sides. `fixed` applies a fix to it, and `reversed` runs it here on tables turned upside down. */
  async run({ query, highlight, options }) {
    const request = { query: await this.#prefixed(query), highlight };
    const settings = readSettings({ version: this.#version, ...options });
    const [there, here] = await Promise.all([this.#cluster.query(request), answerOf(this.#session, request, settings)]);
    const fixed = ({ from, to, insert }) =>
      (request.query.slice(0, from) + insert + request.query.slice(to)).replaceAll(this.#prefix, '');
    return { here, there, fixed, reversed: () => answerOf(this.#reversed, request, settings) };
  }
}
