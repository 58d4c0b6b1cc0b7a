import type { ReadOptions } from '../../ingest/read-options.ts';
import { quoteDataset } from '../../language/names.ts';
import { Store } from '../../ui/store.ts';
import { datasetNames } from '../../workspace/dataset-name.ts';
import { type DatasetSource, freeName, WORKSPACE_EXTENSION } from '../../workspace/format.ts';
import type { Playground } from '../playground.ts';
import type { Dataset } from './datasets.ts';
import type { Refused } from './loads.ts';
import { needsAttention } from './report/needs-attention.ts';

interface Addition {
  readonly dataset: Dataset;
  readonly replaced?: Dataset;
}

export type DataDialog = { readonly kind: 'paste' | 'url' } | { readonly kind: 'details'; readonly name: string };

interface DataActionsState {
  /** The datasets whose fields are listed. */
  readonly openDatasets: ReadonlySet<string>;
  /** The latest loads, whose report is on show. */
  readonly added: readonly Addition[];
  readonly dialog?: DataDialog;
}

export function allRowsOf(dataset: string): string {
  return `source=${quoteDataset(dataset)}`;
}

function nextTask(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** What the user can do with datasets, and what the page says about it. */
export class DataActions extends Store<DataActionsState> {
  readonly #playground: Playground;

  constructor(playground: Playground) {
    super({ openDatasets: new Set(), added: [] });
    this.#playground = playground;
  }

  /** A file that fails does not stop the others. */
  async addFiles(files: readonly File[]): Promise<void> {
    const isWorkspace = ({ name }: File): boolean => name.endsWith(WORKSPACE_EXTENSION);
    const others = files.filter((file) => !isWorkspace(file));
    const names = datasetNames(others.map(({ name }) => name));
    this.#clear();
    const loads = others.map((file, index) =>
      this.#loadOrReport(names[index], { data: file, fileName: file.name, options: {} }),
    );
    await this.#announce((await Promise.all(loads)).flat());
    for (const file of files.filter(isWorkspace)) await this.importWorkspace(file);
  }

  /** Rejects if the load fails, for the caller to say so. */
  async add(name: string, source: DatasetSource): Promise<void> {
    this.#clear();
    await this.#announce([await this.#load(name, source)]);
  }

  /** Reads another file with the dataset's choices. The page reports it as it does any other file. */
  async replace({ name, options }: Dataset, file: File): Promise<void> {
    this.showDialog(undefined);
    this.#clear();
    await this.#announce(await this.#loadOrReport(name, { data: file, fileName: file.name, options }));
  }

  /** The messages about the files that came with it stay. */
  async retry({ name, source }: Refused, choices: ReadOptions): Promise<void> {
    this.#playground.datasets.loads.dismiss(source.fileName);
    const added = await this.#loadOrReport(name, { ...source, options: { ...source.options, ...choices } });
    if (added.length > 0) await this.#announce([...this.state.added, ...added]);
  }

  async importWorkspace(file: File): Promise<void> {
    try {
      await (await import('../workspace/transfer.ts')).importWorkspace(this.#playground, file);
    } catch (error) {
      this.#playground.datasets.loads.fail(file.name, error);
    }
  }

  freeName(wanted: string): string {
    return freeName(
      wanted,
      this.#playground.datasets.state.datasets.map(({ name }) => name),
    );
  }

  rename(dataset: Dataset, name: string): void {
    this.#playground.datasets.rename(dataset, name);
    this.setOpen(name, this.state.openDatasets.has(dataset.name));
    this.update({ dialog: { kind: 'details', name } });
  }

  remove(dataset: Dataset): void {
    const { datasets } = this.#playground;
    datasets.remove(dataset);
    this.update({ added: [], dialog: undefined });
    const action = { label: 'Undo', act: () => datasets.restore(dataset) };
    this.#playground.notify({ tone: 'info', text: `Removed ${dataset.name}.`, action });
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
    const { datasets } = this.#playground;
    const current = this.state.added.flatMap(({ dataset }) => datasets.find(dataset.name) ?? []);
    if (!current.some(needsAttention)) this.dismissReport();
    datasets.loads.dismissAll();
  }

  #clear(): void {
    this.dismissReport();
    this.#playground.dismissNotice();
    this.#playground.datasets.loads.dismissAll();
  }

  async #load(name: string, source: DatasetSource): Promise<Addition> {
    const { datasets } = this.#playground;
    const replaced = datasets.findUnlent(name);
    return { dataset: await datasets.add(name, source), replaced };
  }

  async #loadOrReport(name: string, source: DatasetSource): Promise<Addition[]> {
    try {
      return [await this.#load(name, source)];
    } catch (error) {
      this.#playground.datasets.loads.fail(source.fileName, error, { name, source });
      return [];
    }
  }

  /** The end of the load, its query and its report each get a task: in one, they would stall the page. */
  async #announce(added: readonly Addition[]): Promise<void> {
    const newest = added.at(-1)?.dataset.name;
    if (!newest) return;
    const { editor } = this.#playground;
    await nextTask();
    if (!editor.holdsUsersWork && !editor.view.hasFocus) this.#playground.open(allRowsOf(newest));
    await nextTask();
    this.update({ added, openDatasets: new Set([newest]) });
  }
}
