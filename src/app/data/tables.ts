import { PplError } from '../../common/errors.ts';
import type { DatasetInfo, EngineClient, LoadControl } from '../../worker/types.ts';
import type { StoredDataset } from '../../workspace/format.ts';
import type { Loads } from './loads.ts';

export type Loadable = Omit<StoredDataset, 'rowCount' | 'fields'>;

const SMALL = { bytes: 4_000_000, rows: 100_000 };

/** The same for two datasets that would load as the same table. */
export function versionOf({ id, options }: Loadable): string {
  return `${id} ${JSON.stringify(options)}`;
}

function isSmall({ data, rowCount }: StoredDataset): boolean {
  return data.size <= SMALL.bytes && rowCount <= SMALL.rows;
}

interface Waking {
  readonly version: string;
  readonly controller: AbortController;
  readonly done: Promise<void>;
}

/** Which datasets the engine holds. The others sleep in storage until something needs them. */
export class Tables {
  readonly #client: EngineClient;
  readonly #loads: Loads;
  readonly #onWoken: () => void;
  readonly #held = new Map<string, { readonly version: string; readonly info: DatasetInfo }>();
  readonly #waking = new Map<string, Waking>();
  /** Versions that are not woken again unasked. */
  readonly #failed = new Set<string>();
  #listed: readonly Loadable[] = [];

  constructor(client: EngineClient, loads: Loads, onWoken: () => void) {
    this.#client = client;
    this.#loads = loads;
    this.#onWoken = onWoken;
  }

  info(name: string): DatasetInfo | undefined {
    return this.#held.get(name)?.info;
  }

  async load(dataset: Loadable, control?: LoadControl): Promise<DatasetInfo> {
    const { name, data, fileName, options } = dataset;
    const listed = (): Loadable | undefined => this.#listed.find(({ id }) => id === dataset.id);
    const reloadSource = {
      data: () => listed()?.data,
      onLost: (error: PplError) => {
        this.#held.delete(listed()?.name ?? name);
        this.#loads.fail(fileName, error);
      },
    };
    const info = await this.#client
      .load(name, data, { ...options, fileName, reloadSource: reloadSource, ...control })
      .catch((error: PplError) => {
        // The page says in its own words what it was doing.
        throw new PplError(error.code, error.message.replace(`Cannot load ${fileName}. `, ''));
      });
    this.#held.set(name, { version: versionOf(dataset), info });
    return info;
  }

  /** Never rejects. A small dataset is read too quickly for its progress to be worth showing. */
  ensureLoaded(dataset: StoredDataset): Promise<void> | undefined {
    const { name } = dataset;
    if (this.#held.has(name) || this.#waking.has(name)) return this.#waking.get(name)?.done;
    const version = versionOf(dataset);
    const controller = new AbortController();
    const loading = isSmall(dataset)
      ? this.load(dataset, { signal: controller.signal })
      : this.#loads.track(dataset, (control) => this.load(dataset, control), controller);
    const done = loading
      .then(this.#onWoken, (error) => {
        if (!controller.signal.aborted) this.#failed.add(version);
        this.#loads.fail(dataset.fileName, error);
      })
      .finally(() => this.#waking.get(name)?.done === done && this.#waking.delete(name));
    this.#waking.set(name, { version, controller, done });
    return done;
  }

  preloadIfSmall(dataset: StoredDataset): void {
    if (isSmall(dataset) && !this.#failed.has(versionOf(dataset))) void this.ensureLoaded(dataset);
  }

  rename(from: string, to: Loadable): void {
    const held = this.#held.get(from);
    if (!held) return;
    this.#held.delete(from);
    this.#held.set(to.name, { version: versionOf(to), info: { ...held.info, name: to.name } });
    this.#client.rename(from, to.name).catch((error) => this.#loads.fail(to.fileName, error));
  }

  /** Lets go of each table, whole or half read, that is not one of `datasets` as they now are. */
  keepOnly(datasets: readonly Loadable[]): void {
    this.#listed = datasets;
    const wanted = new Map(datasets.map((dataset) => [dataset.name, versionOf(dataset)]));
    for (const [name, { version, controller }] of this.#waking) {
      if (wanted.get(name) === version) continue;
      controller.abort();
      this.#waking.delete(name);
    }
    for (const [name, { version }] of this.#held) {
      if (wanted.get(name) === version) continue;
      this.#held.delete(name);
      // Only a worker that has died fails here, and the next one starts without the table.
      this.#client.remove(name).catch(() => {});
    }
  }
}
