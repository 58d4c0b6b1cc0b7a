import { type PplError, toPplError } from '../../common/errors.ts';
import { Store } from '../../ui/store.ts';
import type { DatasetInfo, EngineClient } from '../../worker/types.ts';
import { datasetNames } from './datasetName.ts';

export interface Dataset extends DatasetInfo {
  /** What it was loaded from, so that a removal can be undone. A sample has none. */
  readonly file?: File;
}

export interface Load {
  readonly name: string;
  readonly file: File;
  readonly bytesRead: number;
}

export interface LoadFailure {
  readonly fileName: string;
  readonly error: PplError;
}

interface DatasetsState {
  /** The user's own, newest first, and then the samples. */
  readonly datasets: readonly Dataset[];
  /** The file being read, and then those that wait for it. */
  readonly loads: readonly Load[];
  readonly failures: readonly LoadFailure[];
  readonly loadingSamples: boolean;
}

export interface Sample {
  readonly name: string;
  ndjson(): string;
}

/** The datasets in the engine. Changes happen one at a time, in the order they were asked for. */
export class Datasets extends Store<DatasetsState> {
  readonly #client: EngineClient;
  #queue: Promise<unknown> = Promise.resolve();
  #loading = new AbortController();

  constructor(client: EngineClient) {
    super({ datasets: [], loads: [], failures: [], loadingSamples: false });
    this.#client = client;
  }

  /** Resolves once every change asked for so far has ended, well or badly. */
  settled(): Promise<unknown> {
    return this.#queue;
  }

  /** Loads those samples whose names are free. */
  addSamples(fetchSamples: () => Promise<readonly Sample[]>): Promise<void> {
    this.update({ loadingSamples: true });
    return this.#enqueue(async () => {
      try {
        const taken = new Set(this.state.datasets.map(({ name }) => name));
        const missing = (await fetchSamples()).filter(({ name }) => !taken.has(name));
        const loads = missing.map((sample) => this.#client.load(sample.name, new Blob([sample.ndjson()])));
        this.update({ datasets: [...this.state.datasets, ...(await Promise.all(loads))] });
      } catch (error) {
        this.#fail('The sample data', error);
      }
      this.update({ loadingSamples: false });
    });
  }

  /** Gives the datasets that loaded. A file that fails does not stop the others. */
  async addFiles(files: readonly File[], names = datasetNames(files.map(({ name }) => name))): Promise<Dataset[]> {
    const loads = files.map((file, index) => ({ name: names[index], file, bytesRead: 0 }));
    const { signal } = this.#loading;
    this.update({ loads: [...this.state.loads, ...loads], failures: [] });
    const loaded = await Promise.all(loads.map((load) => this.#enqueue(() => this.#load(load, signal))));
    return loaded.filter((dataset) => dataset !== undefined);
  }

  cancelLoads(): void {
    this.#loading.abort();
    this.#loading = new AbortController();
    this.update({ loads: [] });
  }

  remove(name: string): Promise<void> {
    return this.#enqueue(async () => {
      await this.#client.remove(name);
      this.update({ datasets: this.#without(name) });
    });
  }

  dismiss(failure: LoadFailure): void {
    this.update({ failures: this.state.failures.filter((other) => other !== failure) });
  }

  dismissAll(): void {
    this.update({ failures: [] });
  }

  #enqueue<T>(change: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(change);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  async #load({ name, file }: Load, signal: AbortSignal): Promise<Dataset | undefined> {
    if (signal.aborted) return undefined;
    const onProgress = (bytesRead: number): void => {
      this.update({ loads: this.state.loads.map((load) => (load.file === file ? { ...load, bytesRead } : load)) });
    };
    try {
      const dataset = { ...(await this.#client.load(name, file, { fileName: file.name, signal, onProgress })), file };
      this.update({ datasets: [dataset, ...this.#without(name)] });
      return dataset;
    } catch (error) {
      if (!signal.aborted) this.#fail(file.name, error);
      return undefined;
    } finally {
      if (!signal.aborted) this.update({ loads: this.state.loads.slice(1) });
    }
  }

  #without(name: string): Dataset[] {
    return this.state.datasets.filter((dataset) => dataset.name !== name);
  }

  #fail(fileName: string, error: unknown): void {
    this.update({ failures: [...this.state.failures, { fileName, error: toPplError(error) }] });
  }
}
