import type { IndexFiles } from '../../cluster/bulk.ts';
import type { FieldProfile } from '../../columnar/profile.ts';
import { PplError } from '../../common/errors.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import type { LoadReport } from '../../ingest/report.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { Store } from '../../ui/store.ts';
import type { EngineClient } from '../../worker/types.ts';
import { type DatasetSource, freeName, newId, type StoredDataset } from '../../workspace/format.ts';
import { ownCopy } from '../../workspace/own-copy.ts';
import { atMost, type Workspace } from '../workspace/workspace.ts';
import { DatasetOverlay, EVERY_TAB, type OverlayLayer } from './dataset-overlay.ts';
import { Loads } from './loads.ts';
import { type Loadable, Tables, versionOf } from './tables.ts';

/** Long enough for a small file to be stored by the time it is said to be added. */
const SAVE_MILLISECONDS = 250;

export interface Dataset extends StoredDataset {
  /** A sample is not stored. Changing one makes a dataset of the user's own. */
  readonly isSample?: boolean;
  /** It came with a link or from the command, and is not stored either. */
  readonly isLent?: boolean;
  /** Absent while the dataset sleeps in storage. */
  readonly report?: LoadReport;
}

interface DatasetsState {
  /** The user's own, newest first, and then the samples whose names those leave free. */
  readonly datasets: readonly Dataset[];
  readonly loadingSamples: boolean;
}

export interface SampleSource {
  readonly name: string;
  ndjson(): string;
}

export function toStored({ isSample, isLent, report: _, ...stored }: Dataset): StoredDataset {
  return isSample || isLent ? { ...stored, id: newId(), createdAt: Date.now() } : stored;
}

/** The samples and the workspace's datasets. Loads happen one at a time, in the order they were asked for. */
export class Datasets extends Store<DatasetsState> {
  readonly loads = new Loads();
  readonly #client: EngineClient;
  readonly #stored: Workspace['datasets'];
  readonly #tables: Tables;
  readonly #onChanged: (name: string) => void;
  readonly #listed: Promise<unknown>;
  readonly #loans = new DatasetOverlay();
  #unlent: readonly Dataset[] = [];
  #samples: readonly Dataset[] = [];
  #queue: Promise<unknown>;
  #preloadsSmall = false;

  constructor(client: EngineClient, workspace: Workspace, onChanged: (name: string) => void) {
    super({ datasets: [], loadingSamples: false });
    this.#client = client;
    this.#stored = workspace.datasets;
    this.#tables = new Tables(client, this.loads, () => this.#publish());
    this.#onChanged = onChanged;
    this.#queue = workspace.ready;
    this.#listed = workspace.listed;
    this.#stored.subscribe(() => this.#publish());
  }

  find(name: string): Dataset | undefined {
    return this.state.datasets.find((dataset) => dataset.name === name);
  }

  readBy(query: string): Dataset[] {
    const read = datasetsRead(query);
    return this.state.datasets.filter(({ name }) => read.includes(name));
  }

  /** What a name stands for, were no link open. */
  findUnlent(name: string): Dataset | undefined {
    return this.#unlent.find((dataset) => dataset.name === name);
  }

  /** Lists a link's datasets. While `tab` is open, they come before any others of their names. */
  lend(tab: string, loan: OverlayLayer): void {
    this.#loans.set(tab, loan);
    this.#publish();
  }

  /** Lists the command's files, before any stored datasets of their names. Runs wait for them. */
  lendToAll(arriving: Promise<readonly Dataset[]>): Promise<void> {
    return this.#enqueue(async () => this.lend(EVERY_TAB, { datasets: await arriving, hides: () => false }));
  }

  followTab(tab: string): void {
    this.#loans.open(tab);
    this.#publish();
  }

  /** Resolves once every load asked for so far has ended, and the engine holds the datasets that `query` may read. */
  async settled(query = ''): Promise<void> {
    await this.#queue;
    if (this.readBy(query).length === 0) await this.#listed;
    await Promise.all(this.readBy(query).map((dataset) => this.ensureLoaded(dataset)));
  }

  async ensureLoaded(dataset: Dataset): Promise<void> {
    await this.#tables.ensureLoaded(dataset);
  }

  /** From now on, only big datasets wait until they are needed. */
  preloadSmall(): void {
    this.#preloadsSmall = true;
    this.#publish();
  }

  profile({ name }: Dataset, field: string): Promise<FieldProfile> {
    return this.#client.profile(name, field);
  }

  async indexFiles(dataset: Dataset, signal: AbortSignal): Promise<IndexFiles> {
    await this.#queue;
    await this.ensureLoaded(dataset);
    return this.#client.indexFiles(dataset.name, signal);
  }

  /** Loads those samples whose names are free. */
  addSamples(fetchSamples: () => Promise<readonly SampleSource[]>): Promise<void> {
    this.update({ loadingSamples: true });
    const fetching = fetchSamples();
    const load = async ({ name, ndjson }: SampleSource): Promise<void> => {
      const source = { data: new Blob([ndjson()]), fileName: `${name}.ndjson`, options: {} };
      const sample = { ...source, id: `sample:${name}`, name, createdAt: 0, isSample: true };
      const { rowCount, fields } = await this.#tables.load(sample);
      this.#samples = [...this.#samples.filter(({ id }) => id !== sample.id), { ...sample, rowCount, fields }];
    };
    return this.#enqueue(async () => {
      try {
        const samples = await fetching;
        await Promise.all(samples.filter(({ name }) => !this.find(name)).map(load));
        this.#samples = samples.flatMap(({ name }) => this.#samples.filter((sample) => sample.name === name));
      } catch (error) {
        this.loads.fail('The sample data', error);
      }
      this.#publish();
      this.update({ loadingSamples: false });
    });
  }

  /** Replaces the dataset of that name, unless the load fails. */
  add(name: string, source: DatasetSource): Promise<Dataset> {
    return this.#load({ ...source, id: newId(), name, createdAt: Date.now() }, ownCopy(source.data));
  }

  /** Reads the same bytes in another way. If that fails, the dataset stays as it was. */
  reread(dataset: Dataset, options: ReadOptions): Promise<Dataset> {
    if (!dataset.isLent) return this.#load({ ...toStored(dataset), options });
    return this.#enqueue(async () => {
      const changed = { ...dataset, options, isSample: false };
      const info = await this.#tables.load(changed);
      this.#loans.replace(changed);
      this.#publish();
      return { ...changed, ...info };
    });
  }

  rename(dataset: Dataset, name: string): void {
    if (this.find(name)) throw new PplError('ARGUMENT', `There is already a dataset called ${name}.`);
    const renamed = { ...toStored(dataset), name };
    this.#tables.rename(dataset.name, renamed);
    if (dataset.isLent) this.#loans.setReturned(dataset, true);
    void this.#stored.change([renamed]);
  }

  remove({ id, isSample, isLent }: Dataset): void {
    if (isLent) this.#loans.setReturned({ id }, true);
    else if (!isSample) void this.#stored.change([], [id]);
    this.#samples = this.#samples.filter((sample) => sample.id !== id);
    this.#publish();
  }

  /** Brings back a dataset that was removed or replaced, in place of `successor`. */
  restore(dataset: Dataset, successor?: Dataset): void {
    const { id, isSample, isLent } = dataset;
    if (isLent) {
      this.#loans.setReturned(dataset, false);
      this.#publish();
      return;
    }
    if (isSample && !this.#samples.some((sample) => sample.id === id)) this.#samples = [...this.#samples, dataset];
    void this.#stored.change(isSample ? [] : [toStored(dataset)], successor ? [successor.id] : []);
  }

  #load(wanted: Loadable, copy?: Promise<Blob>): Promise<Dataset> {
    return this.loads.track(wanted, (control) =>
      this.#enqueue(async () => {
        const data = (await copy) ?? wanted.data;
        const { rowCount, fields, report } = await this.#tables.load({ ...wanted, data }, control);
        const dataset = { ...wanted, data, rowCount, fields };
        const replaced = this.findUnlent(wanted.name);
        this.#loans.release(wanted.name);
        await atMost(
          SAVE_MILLISECONDS,
          this.#stored.change([dataset], replaced?.isSample ? [] : replaced && [replaced.id]),
        );
        return { ...dataset, report };
      }),
    );
  }

  #enqueue<T>(change: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(change);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  #publish(): void {
    const names = new Set<string>();
    const own = this.#stored.state.items
      .toSorted((a, b) => a.createdAt - b.createdAt)
      .map((stored) => {
        // Two windows may each have added a dataset of one name before hearing of the other's.
        const name = freeName(stored.name, names);
        names.add(name);
        return { ...stored, name };
      });
    this.#unlent = [...own.reverse(), ...this.#samples.filter(({ name }) => !names.has(name))];
    const listed = this.#loans.arrange(this.#unlent);
    this.#tables.keepOnly(listed);
    if (this.#preloadsSmall) for (const dataset of listed) this.#tables.preloadIfSmall(dataset);

    const before = this.state.datasets;
    this.update({
      datasets: listed.map((dataset) => ({ ...dataset, report: undefined, ...this.#tables.info(dataset.name) })),
    });
    const [was, is] = [before, listed].map((list) => new Map(list.map((item) => [item.name, versionOf(item)])));
    for (const name of new Set([...was.keys(), ...is.keys()]))
      if (was.get(name) !== is.get(name)) this.#onChanged(name);
  }
}
