import { type Fix, toPplError } from '../common/errors.ts';
import { listOf, plural } from '../common/wording.ts';
import { applyFix, showRunError } from '../editor/diagnostics.ts';
import { quoteDataset } from '../language/names.ts';
import { Store } from '../ui/store.ts';
import type { EngineClient } from '../worker/types.ts';
import { type Dataset, Datasets, type Sample } from './data/Datasets.ts';
import { Highlighting } from './output/Highlighting.ts';
import { Views } from './output/Views.ts';
import { QueryEditor } from './query/QueryEditor.ts';
import { Runner } from './query/Runner.ts';
import { Settings, type SettingValues } from './settings/Settings.ts';
import { Stepper } from './steps/Stepper.ts';
import { loadStepViews } from './steps/useStepViews.ts';
import { Workspace } from './workspace/Workspace.ts';

/** A word on what just happened, with the likely next step. */
export interface Notice {
  readonly tone: 'success' | 'info' | 'error';
  readonly text: string;
  readonly action?: { readonly label: string; readonly act: () => void };
}

interface PlaygroundState {
  readonly notice?: Notice;
  /** The datasets whose fields are listed. */
  readonly openDatasets: ReadonlySet<string>;
}

async function fetchSamples(): Promise<readonly Sample[]> {
  return (await import('../learn/samples/index.ts')).samples;
}

function allRowsOf(dataset: string): string {
  return `source=${quoteDataset(dataset)}`;
}

function describeLoaded(loaded: readonly Dataset[]): string {
  const names = loaded.map(({ name }) => name);
  if (loaded.length > 1) return `Added ${listOf(names, 'and', 5)}.`;
  const [{ name, rowCount, fields }] = loaded;
  return `Added ${name}: ${plural(rowCount, 'row')}, ${plural(fields.length, 'field')}.`;
}

/** What the user can do on the page. It ties the datasets, the editor and the runs together. */
export class Playground extends Store<PlaygroundState> {
  readonly workspace = new Workspace();
  readonly datasets: Datasets;
  readonly runner: Runner;
  readonly editor: QueryEditor;
  readonly stepper: Stepper;
  readonly settings = new Settings();
  readonly views = new Views();
  readonly highlighting = new Highlighting();

  constructor(client: EngineClient, firstQuery: string) {
    super({ openDatasets: new Set() });
    this.datasets = new Datasets(client);
    this.runner = new Runner(client, () => this.datasets.settled());
    const assistant = client.assistant(() => this.settings.engineOptions);
    this.editor = new QueryEditor(firstQuery, {
      assistant: { ...assistant, lint: (query) => this.datasets.settled().then(() => assistant.lint(query)) },
      onRun: () => this.run(),
    });
    this.runner.onAnswer(({ cache }) => this.views.noteResult(cache.result));
    this.stepper = new Stepper(client, this.runner, this.settings);
    const unsubscribe = this.runner.subscribe(() => {
      if (this.runner.state.phase !== 'idle') return;
      unsubscribe();
      // Without them, the editor still works.
      loadStepViews().then(
        ({ extendEditor }) => extendEditor(this, client),
        () => undefined,
      );
    });
  }

  async start(): Promise<void> {
    const { query } = this.editor.state;
    await Promise.all([this.addSamples(), this.run()]);
    const read = this.datasets.state.datasets.find(({ name }) => query.includes(allRowsOf(name)));
    if (read) this.setDatasetOpen(read.name, true);
  }

  /** The user has moved on, so the failures of earlier loads make way. */
  run(): Promise<void> {
    this.datasets.dismissAll();
    return this.#runQuery();
  }

  fix(fix: Fix): void {
    applyFix(this.editor.view, fix);
    void this.run();
  }

  /** Runs a query of the page's making in the editor, and offers back any work that it displaces. */
  open(query: string): void {
    const displaced = this.editor.holdsUsersWork && this.editor.state.query;
    this.editor.offer(query);
    void this.#runQuery();
    if (!displaced || displaced === query) return;
    const act = (): void => {
      this.editor.replace(displaced);
      this.editor.view.focus();
    };
    this.#notify({ tone: 'info', text: 'This replaced what you had typed.', action: { label: 'Bring it back', act } });
  }

  /** A setting that can change an answer runs the query again. */
  changeSettings(changes: Partial<SettingValues>): void {
    const before = this.settings.state;
    this.settings.change(changes);
    const { matchCluster, legacyPreferred } = this.settings.state;
    if (matchCluster === before.matchCluster && legacyPreferred === before.legacyPreferred) return;
    if (this.editor.state.query.trim()) void this.#runQuery();
  }

  /** Shows a dataset's rows and leaves the editor alone. */
  preview(name: string): void {
    void this.runner.run({ query: allRowsOf(name), previewOf: name, options: this.settings.engineOptions });
  }

  async addSamples(): Promise<void> {
    await this.datasets.addSamples(fetchSamples);
    showRunError(this.editor.view, undefined);
  }

  async addFiles(files: readonly File[]): Promise<void> {
    this.dismissNotice();
    const loaded = await this.datasets.addFiles(files);
    const newest = loaded.at(-1);
    if (!newest) return;
    for (const { name } of loaded) this.#noteChanged(name);
    this.update({ openDatasets: new Set([newest.name]) });

    const { editor } = this;
    const query = allRowsOf(newest.name);
    const act = (): void => {
      this.open(query);
      editor.view.focus();
    };
    const mayReplace = !editor.holdsUsersWork && !editor.view.hasFocus;
    if (mayReplace) this.open(query);
    const action = mayReplace ? undefined : { label: 'Show its rows', act };
    this.#notify({ tone: 'success', text: describeLoaded(loaded), action });
  }

  async remove({ name, file }: Dataset): Promise<void> {
    try {
      await this.datasets.remove(name);
    } catch (error) {
      return this.#notify({ tone: 'error', text: `${name} was not removed. ${toPplError(error).message}` });
    }
    this.#noteChanged(name);
    const act = async (): Promise<void> => {
      await (file ? this.datasets.addFiles([file], [name]) : this.#restoreSample(name));
      showRunError(this.editor.view, undefined);
    };
    this.#notify({ tone: 'info', text: `Removed ${name}.`, action: { label: 'Undo', act } });
  }

  setDatasetOpen(name: string, open: boolean): void {
    const others = [...this.state.openDatasets].filter((other) => other !== name);
    this.update({ openDatasets: new Set(open ? [...others, name] : others) });
  }

  dismissNotice(): void {
    this.update({ notice: undefined });
  }

  async #runQuery(): Promise<void> {
    const { query } = this.editor.state;
    this.dismissNotice();
    await this.runner.run({ query, options: this.settings.engineOptions });
    const { phase, failure } = this.runner.state;
    if (phase !== 'idle' || this.editor.state.query !== query) return;
    showRunError(this.editor.view, failure?.query === query ? failure.error : undefined);
  }

  #notify(notice: Notice): void {
    this.update({ notice });
  }

  #restoreSample(name: string): Promise<void> {
    return this.datasets.addSamples(async () => (await fetchSamples()).filter((sample) => sample.name === name));
  }

  #noteChanged(dataset: string): void {
    this.runner.noteChanged(dataset);
    showRunError(this.editor.view, undefined);
  }
}
