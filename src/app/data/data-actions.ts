import { dataWarnings } from '../../controller/data-warnings.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import { quoteDataset } from '../../language/names.ts';
import { Store } from '../../ui/store.ts';
import { datasetName, datasetNames } from '../../workspace/dataset-name.ts';
import type { DatasetSource } from '../../workspace/format.ts';
import { freeName, WORKSPACE_EXTENSION } from '../../workspace/format.ts';
import { isTooLargeToKeep } from '../removed/limits.ts';
import type { QueryTabs } from '../tabs/query-tabs.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Catalog } from './catalog.ts';
import type { Dataset, Destination } from './dataset.ts';
import type { Addition, Datasets } from './datasets.ts';
import type { Refused } from './loads.ts';
export type DataDialog = { readonly kind: 'paste' | 'url' } | { readonly kind: 'details'; readonly datasetId: string };

interface DataActionsState {
  /** The names of the datasets whose fields are listed. */
  readonly openDatasets: ReadonlySet<string>;
  /** The latest loads, whose report is on show. */
  readonly added: readonly Addition[];
  readonly dialog?: DataDialog;
}

interface DataActionsParts {
  readonly datasets: Datasets;
  readonly tabs: QueryTabs;
  readonly workspace: Workspace;
  /** Whether the user is in the editor, whose text must then stay. */
  readonly isEditing: () => boolean;
}

export function allRowsOf(dataset: string): string {
  return `source=${quoteDataset(dataset)}`;
}

function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** What the user can do with datasets, and what the page says about it. */
export class DataActions extends Store<DataActionsState> {
  readonly #parts: DataActionsParts;
  readonly #catalog: Catalog;

  constructor(parts: DataActionsParts) {
    super({ openDatasets: new Set(), added: [] });
    this.#parts = parts;
    this.#catalog = parts.datasets.catalog;
  }

  /** A file that fails does not stop the others. */
  async addFiles(files: readonly File[]): Promise<void> {
    const isWorkspace = ({ name }: File): boolean => name.endsWith(WORKSPACE_EXTENSION);
    const others = files.filter((file) => !isWorkspace(file));
    const names = datasetNames(
      others.map(({ name }) => name),
      this.#names,
    );
    this.#clear();
    const loads = others.map((file, index) => {
      const replaces = names[index] === datasetName(file.name) ? 'namesake' : 'nothing';
      return this.#loadOrReport({ data: file, fileName: file.name, options: {} }, { name: names[index], replaces });
    });
    await this.#announce((await Promise.all(loads)).flat());
    for (const file of files.filter(isWorkspace)) await this.importWorkspace(file);
  }

  /** Rejects if the load fails, for the caller to say so. */
  async addOrReject(source: DatasetSource, name: string): Promise<void> {
    this.#clear();
    await this.#announce([await this.#parts.datasets.add(source, { name, replaces: 'namesake' })]);
  }

  /** Loads copies of indices, each in the place of its namesake. The choices that were made for that do not apply. */
  async addCopies(copies: readonly (DatasetSource & { readonly name: string })[]): Promise<void> {
    this.#clear();
    const added = [];
    for (const { name, ...source } of copies)
      added.push(await this.#parts.datasets.add(source, { name, replaces: 'namesake', dropsChoices: true }));
    await this.#announce(added);
  }

  /** Loads a file, and reports its failure as that of any other. */
  async add(source: DatasetSource, destination: Destination): Promise<void> {
    this.showDialog(undefined);
    this.#clear();
    await this.#announce(await this.#loadOrReport(source, destination));
  }

  replace({ name, datasetId }: Dataset, file: File): Promise<void> {
    return this.add({ data: file, fileName: file.name, options: {} }, { name, replaces: { datasetId } });
  }

  /** Reads a refused file again. The messages about the files that came with it stay. */
  async retry({ source, destination }: Refused, choices: ReadOptions, dropsChoices?: boolean): Promise<void> {
    this.#catalog.loads.dismiss(source.fileName);
    const again = { ...source, options: { ...source.options, ...choices } };
    const added = await this.#loadOrReport(again, { dropsChoices, ...destination });
    if (added.length > 0) await this.#announce([...this.state.added, ...added]);
  }

  async importWorkspace(file: File): Promise<void> {
    try {
      await (await import('../workspace/import.ts')).importWorkspace(this.#parts, file);
    } catch (error) {
      this.#catalog.loads.fail(file.name, error);
    }
  }

  freeName(wanted: string): string {
    return freeName(wanted, this.#names);
  }

  rename(dataset: Dataset, name: string): void {
    this.#parts.datasets.rename(dataset.datasetId, name);
    this.setOpen(name, this.state.openDatasets.has(dataset.name));
  }

  async remove({ datasetId }: Dataset): Promise<void> {
    const { datasets, tabs } = this.#parts;
    this.update({ dialog: undefined });
    const removed = await datasets.remove(datasetId);
    if (!removed) return;
    this.dismissReport();
    const kept = isTooLargeToKeep(removed.data.size) ? '' : ' It is in Recently removed.';
    const action = { label: 'Undo', restores: removed.id, act: () => this.restore(removed.id) };
    tabs.active.notify({ tone: 'info', text: `Removed ${removed.name}.${kept}`, action });
  }

  /** Brings back a record from Recently removed, and says so if its name had been taken. */
  async restore(id: string): Promise<Dataset | undefined> {
    const before = this.#catalog.record(id);
    const restored = await this.#parts.datasets.restore(id);
    if (before && restored && restored.name !== before.name) {
      this.#parts.tabs.active.notify({ tone: 'info', text: `Restored ${before.name} as ${restored.name}.` });
    }
    return restored;
  }

  /** Brings back what the files of the report replaced. Those files go to Recently removed. */
  async undoReplacements(): Promise<void> {
    const { added } = this.state;
    this.dismissReport();
    for (const { dataset, replaced } of added) {
      if (replaced?.isSample) await this.#parts.datasets.remove(dataset.datasetId);
      else if (replaced) await this.#parts.datasets.restore(replaced.id);
    }
    await this.#parts.tabs.active.resume();
  }

  /** Shows all the rows of a dataset: in this tab, unless its link hides that dataset or has another of its name. */
  showRows({ name, datasetId }: Dataset): void {
    const { tabs } = this.#parts;
    if (tabs.active.datasets.some((other) => other.datasetId === datasetId)) tabs.offer(allRowsOf(name));
    else void tabs.open(allRowsOf(name));
  }

  setOpen(name: string, open: boolean): void {
    const others = [...this.state.openDatasets].filter((other) => other !== name);
    this.update({ openDatasets: new Set(open ? [...others, name] : others) });
  }

  showDialog(dialog: DataDialog | undefined): void {
    this.update({ dialog });
  }

  dismissReport(): void {
    this.update({ added: [] });
  }

  /** A report that needs attention stays until it is dismissed itself. */
  dismissMessages(): void {
    const current = this.state.added.flatMap(({ dataset }) => this.#catalog.current(dataset.datasetId) ?? []);
    if (current.flatMap(dataWarnings).length === 0) this.dismissReport();
    this.#catalog.loads.dismissAll();
  }

  get #names(): string[] {
    return this.#catalog.state.datasets.flatMap(({ name, linkId }) => (linkId ? [] : name));
  }

  #clear(): void {
    this.dismissReport();
    this.#parts.tabs.active.dismissNotice();
    this.#catalog.loads.dismissAll();
  }

  async #loadOrReport(source: DatasetSource, destination: Destination): Promise<Addition[]> {
    try {
      return [await this.#parts.datasets.add(source, destination)];
    } catch (error) {
      this.#catalog.loads.fail(source.fileName, error, { source, destination });
      return [];
    }
  }

  /** The end of the load, its query and its report each get a task: in one, they would stall the page. */
  async #announce(added: readonly Addition[]): Promise<void> {
    const last = added.at(-1)?.dataset;
    if (!last) return;
    const { tabs, isEditing } = this.#parts;
    await nextTask();
    const newest = tabs.active.datasets.find(({ datasetId }) => datasetId === last.datasetId);
    if (newest && !tabs.active.holdsUsersWork && !isEditing()) tabs.offer(allRowsOf(newest.name));
    await nextTask();
    this.update({ added, openDatasets: new Set([last.name]) });
  }
}
