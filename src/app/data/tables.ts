import { PplError } from '../../common/errors.ts';
import type { DatasetInfo, EngineClient, LoadControl } from '../../worker/types.ts';
import { isReadable } from '../../workspace/own-copy.ts';
import type { Dataset } from './dataset.ts';
import type { Loads } from './loads.ts';

const SMALL = { bytes: 4_000_000, rows: 100_000 };
const UNREADABLE =
  'The file is a folder, or it changed on disk after it was chosen, as a log does that is still being written. Add a copy of it.';

/**
 * The name of a dataset's table in the worker. It changes with the bytes and the read options, and with nothing else.
 */
export function tableKey({ id, options }: Dataset): string {
  return `${id} ${JSON.stringify(options)}`;
}

function isSmall({ data, rowCount }: Dataset): boolean {
  return data.size <= SMALL.bytes && rowCount <= SMALL.rows;
}

/** Tracks which tables the worker holds. The other datasets stay in storage until something needs them. */
export class Tables {
  readonly #client: EngineClient;
  readonly #loads: Loads;
  readonly #onChange: () => void;
  readonly #held = new Map<string, DatasetInfo>();
  readonly #loading = new Map<string, { readonly controller: AbortController; readonly done: Promise<void> }>();
  /** The keys that are not loaded again unasked. */
  readonly #failed = new Set<string>();
  #wanted = new Map<string, Dataset>();

  constructor(client: EngineClient, loads: Loads, onChange: () => void) {
    this.#client = client;
    this.#loads = loads;
    this.#onChange = onChange;
  }

  info(dataset: Dataset): DatasetInfo | undefined {
    return this.#held.get(tableKey(dataset));
  }

  /**
   * Loads a table, and calls `onLoaded` before anything else can happen. The table is let go at the next `keepOnly`
   * unless its dataset is listed by then.
   */
  async load<T>(dataset: Dataset, control: LoadControl, onLoaded: (info: DatasetInfo) => T): Promise<T> {
    const { data, fileName, options } = dataset;
    const key = tableKey(dataset);
    const reloadSource = {
      data: () => this.#wanted.get(key)?.data,
      onLost: (error: PplError) => {
        this.#held.delete(key);
        this.#failed.add(key);
        this.#loads.fail(fileName, error);
        this.#onChange();
      },
    };
    const info = await this.#client
      .load(key, data, { ...options, fileName, reloadSource, ...control })
      .catch(async ({ code, message }: PplError) => {
        if (code !== 'CANCELLED' && !(await isReadable(data))) throw new PplError('DATA', UNREADABLE);
        // The page says in its own words what it was doing.
        throw new PplError(code, message.replace(`Cannot load ${fileName}. `, ''));
      });
    this.#held.set(key, info);
    return onLoaded(info);
  }

  /**
   * Resolves once the worker holds the table, or it is no longer wanted. It rejects if the load fails or the user stops
   * it. A small dataset is read too quickly for its progress to be worth showing.
   */
  ensureLoaded(dataset: Dataset): Promise<void> {
    const key = tableKey(dataset);
    if (this.#held.has(key) || this.#loading.has(key)) return this.#loading.get(key)?.done ?? Promise.resolve();
    const controller = new AbortController();
    const load = (control: LoadControl): Promise<void> => this.load(dataset, control, this.#onChange);
    const isCurrent = (): boolean => this.#loading.get(key)?.controller === controller;
    const done = (isSmall(dataset) ? load({ signal: controller.signal }) : this.#loads.track(dataset, load, controller))
      .catch((error) => {
        if (!isCurrent()) return;
        this.#failed.add(key);
        throw error;
      })
      .finally(() => isCurrent() && this.#loading.delete(key));
    this.#loading.set(key, { controller, done });
    return done;
  }

  preloadIfSmall(dataset: Dataset): void {
    if (!isSmall(dataset) || this.#failed.has(tableKey(dataset))) return;
    this.ensureLoaded(dataset).catch((error) => this.#loads.fail(dataset.fileName, error));
  }

  /** Lets go of each table, whole or half read, that is not one of `datasets` as they now are. */
  keepOnly(datasets: readonly Dataset[]): void {
    this.#wanted = new Map(datasets.map((dataset) => [tableKey(dataset), dataset]));
    for (const [key, { controller }] of this.#loading) {
      if (this.#wanted.has(key)) continue;
      this.#loading.delete(key);
      controller.abort();
    }
    for (const key of this.#held.keys()) {
      if (this.#wanted.has(key)) continue;
      this.#held.delete(key);
      // Only a worker that has died fails here, and the next one starts without the table.
      this.#client.remove(key).catch(() => {});
    }
  }
}
