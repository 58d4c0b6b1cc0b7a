import { PplError } from '../../common/errors.ts';
import { listOf } from '../../common/wording.ts';
import { dataWarnings } from '../../controller/data-warnings.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import type { LoadReport } from '../../ingest/report.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { samples } from '../../learn/samples/index.ts';
import type { EngineClient, TableRef } from '../../worker/types.ts';
import type { DatasetSource } from '../../workspace/format.ts';
import type { LinkedDataset } from '../../workspace/link/format.ts';
import { isSigned } from '../../workspace/link/is-signed.ts';

/** A fetched file up to this size goes inside the link to the playground, whose origin may not be let to fetch it. */
const CARRIED_BYTES = 100_000;

const sampleFiles = new Map<string, Blob>();
let scopes = 0;

function sampleFile(name: string): Blob {
  const sample = samples.find((known) => known.name === name);
  const names = samples.map((known) => known.name);
  if (!sample) throw new PplError('NOT_FOUND', `There is no sample ${name}. The samples are ${listOf(names, 'and')}.`);
  const file = sampleFiles.get(name) ?? new Blob([sample.ndjson()]);
  sampleFiles.set(name, file);
  return file;
}

/** The datasets of one example, under a scope of their own in the worker that the page's examples share. */
export class ExampleData {
  readonly #scope = `${++scopes}/`;
  readonly #loaded = new Map<string, { readonly options: ReadOptions; readonly report: LoadReport }>();
  readonly #client: EngineClient;
  readonly #init: RequestInit;
  readonly #ended = new AbortController();
  readonly #loads = new Map<string, Promise<unknown>>();
  readonly #sources = new Map<string, DatasetSource>();

  /** `anonymous` keeps cookies and the referrer out of requests. */
  constructor(client: EngineClient, anonymous: boolean) {
    this.#client = client;
    this.#init = {
      signal: this.#ended.signal,
      ...(anonymous && { credentials: 'omit', referrerPolicy: 'no-referrer' }),
    };
  }

  /** Loads each dataset once. One that failed is tried again. */
  async load(datasets: readonly LinkedDataset[]): Promise<void> {
    const loads = datasets.map((dataset) => {
      const loading = this.#loads.get(dataset.name) ?? this.#load(dataset);
      this.#loads.set(dataset.name, loading);
      loading.catch(() => this.#loads.delete(dataset.name));
      return loading;
    });
    await Promise.all(loads);
  }

  tables(): TableRef[] {
    return [...this.#loaded.keys()].map((name) => ({ name, key: this.#scope + name }));
  }

  warnings(query: string): string[] {
    const read = datasetsRead(query);
    return [...this.#loaded].flatMap(([name, loaded]) =>
      read.includes(name) ? dataWarnings({ name, ...loaded }) : [],
    );
  }

  /** A dataset as it should reach the playground. */
  forLink(dataset: LinkedDataset): LinkedDataset {
    const { name } = dataset;
    const source = this.#sources.get(name);
    if (dataset.from !== 'url') return dataset;
    if (source && source.data.size <= CARRIED_BYTES) return { name, from: 'link', ...source };
    return isSigned(dataset.url) ? { name, from: 'reader' } : dataset;
  }

  dispose(): void {
    this.#ended.abort();
    // Only a worker that has died fails here, and the next one starts without the table.
    for (const name of this.#loads.keys()) this.#client.remove(this.#scope + name).catch(() => {});
  }

  async #load(dataset: LinkedDataset): Promise<void> {
    if (dataset.from === 'reader') return;
    const { data, fileName, options } = await this.#sourceOf(dataset);
    this.#sources.set(dataset.name, { data, fileName, options });
    const control = { ...options, fileName, signal: this.#ended.signal };
    const { report } = await this.#client.load(this.#scope + dataset.name, data, control);
    this.#loaded.set(dataset.name, { options, report });
  }

  async #sourceOf(dataset: Exclude<LinkedDataset, { from: 'reader' }>): Promise<DatasetSource> {
    if (dataset.from === 'link') return dataset;
    if (dataset.from === 'sample') return { data: sampleFile(dataset.name), fileName: dataset.name, options: {} };
    const { url, options } = dataset;
    const unreadable = (): never => {
      const advice = 'Check the connection. Another site must allow this one by CORS, and this page by connect-src.';
      throw new PplError('DATA', `${url} could not be fetched. ${advice}`);
    };
    const response = await fetch(url, this.#init).catch(unreadable);
    if (!response.ok) throw new PplError('DATA', `${url} answered ${response.status}. Check the address.`);
    const fileName = new URL(url).pathname.split('/').findLast(Boolean) ?? dataset.name;
    return { data: await response.blob().catch(unreadable), fileName, options };
  }
}
