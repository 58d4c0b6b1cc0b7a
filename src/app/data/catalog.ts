import { Store } from '../../ui/store.ts';
import type { EngineClient } from '../../worker/types.ts';
import type { StoredDataset } from '../../workspace/format.ts';
import { freeName } from '../../workspace/format.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Dataset } from './dataset.ts';
import { toStored } from './dataset.ts';
import { Loads } from './loads.ts';
import { Tables } from './tables.ts';

interface CatalogState {
  /** Of every tab: the served files, then the stored datasets from the newest, then the samples. See `visibleTo`. */
  readonly datasets: readonly Dataset[];
  /** Those in Recently removed. */
  readonly removed: readonly Dataset[];
}

/** The record of every dataset, stored or not, and the tables that the worker holds for them. */
export class Catalog extends Store<CatalogState> {
  readonly loads = new Loads();
  readonly tables: Tables;
  readonly #workspace: Workspace;
  /** The samples and the served files, by id. */
  readonly #unstored = new Map<string, Dataset>();
  /** The ids of the links whose tabs are open. */
  #openLinks = '';
  #preloadsSmall = false;

  constructor(client: EngineClient, workspace: Workspace) {
    super({ datasets: [], removed: [] });
    this.#workspace = workspace;
    this.tables = new Tables(client, this.loads, () => this.#publish());
    workspace.datasets.subscribe(() => this.#publish());
    workspace.tabs.subscribe(() => {
      const openLinks = workspace.tabs.state.items.flatMap(({ link, removed }) => (link && !removed ? link.id : []));
      if (openLinks.sort().join() === this.#openLinks) return;
      this.#openLinks = openLinks.join();
      this.#publish();
    });
  }

  /** A dataset as it is now, unless it has been removed. */
  current(datasetId: string): Dataset | undefined {
    return this.state.datasets.find((dataset) => dataset.datasetId === datasetId);
  }

  /** One record, even if it has been removed or replaced. */
  record(id: string): Dataset | undefined {
    return [...this.state.datasets, ...this.state.removed].find((dataset) => dataset.id === id);
  }

  isLinkOpen(linkId: string): boolean {
    return this.#openLinks.split(',').includes(linkId);
  }

  /** Changes the records, all or none. They show at once, and the promise waits for storage. It never rejects. */
  put(datasets: readonly Dataset[]): Promise<void> {
    const isUnstored = ({ isSample, isServed }: Dataset): boolean => Boolean(isSample || isServed);
    for (const dataset of datasets) {
      if (isUnstored(dataset)) this.#unstored.set(dataset.id, dataset);
      else this.#unstored.delete(dataset.id);
    }
    const stored = datasets.filter((dataset) => !isUnstored(dataset)).map(toStored);
    if (stored.length > 0) return this.#workspace.datasets.change(stored);
    this.#publish();
    return Promise.resolve();
  }

  /** Deletes records and their bytes for good. */
  erase(ids: readonly string[]): Promise<void> {
    const stored = ids.filter((id) => !this.#unstored.delete(id));
    if (stored.length < ids.length) this.#publish();
    return stored.length > 0 ? this.#workspace.datasets.change([], stored) : Promise.resolve();
  }

  /** From now on, only big datasets and those of links wait until they are needed. */
  preloadSmall(): void {
    this.#preloadsSmall = true;
    this.#publish();
  }

  #publish(): void {
    const stored = this.#workspace.datasets.state.items;
    const unstored = [...this.#unstored.values()];
    const live = withoutClashes(
      stored.filter(({ removed, linkId }) => !removed && (!linkId || this.isLinkOpen(linkId))),
    );
    const listed = [
      ...unstored.filter(({ removed, isServed }) => !removed && isServed),
      ...live.reverse(),
      ...unstored.filter(({ removed, isSample }) => !removed && isSample).sort((a, b) => a.createdAt - b.createdAt),
    ];
    this.tables.keepOnly(listed);
    if (this.#preloadsSmall) for (const dataset of listed) if (!dataset.linkId) this.tables.preloadIfSmall(dataset);
    this.update({
      datasets: listed.map((dataset) => {
        const { rowCount = dataset.rowCount, fields = dataset.fields, report } = this.tables.info(dataset) ?? {};
        return { ...dataset, rowCount, fields, report };
      }),
      removed: [...stored, ...unstored].filter(({ removed }) => removed),
    });
  }
}

/**
 * Two windows may each have added or replaced a dataset before hearing of the other's. The older keeps its name and id.
 */
function withoutClashes(datasets: readonly StoredDataset[]): Dataset[] {
  const namesByOwner = new Map<string | undefined, string[]>();
  const ids = new Set<string>();
  return datasets
    .toSorted((a, b) => a.createdAt - b.createdAt)
    .map((dataset) => {
      const names = namesByOwner.get(dataset.linkId) ?? [];
      const name = freeName(dataset.name, names);
      const datasetId = freeName(dataset.datasetId, ids);
      namesByOwner.set(dataset.linkId, [...names, name]);
      ids.add(datasetId);
      return { ...dataset, name, datasetId };
    });
}
