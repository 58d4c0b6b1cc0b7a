import type { Fix } from '../common/errors.ts';
import { applyFix, showRunError } from '../editor/diagnostics.ts';
import { changesAnswers } from '../engine/settings/controls.ts';
import { Store } from '../ui/store.ts';
import type { EngineClient } from '../worker/types.ts';
import { Target } from './cluster/target.ts';
import { allRowsOf, DataActions } from './data/data-actions.ts';
import { Datasets, type SampleSource } from './data/datasets.ts';
import { Highlighting } from './output/highlighting.ts';
import { Views } from './output/views.ts';
import { QueryEditor } from './query/query-editor.ts';
import { Runner, type RunOnCluster } from './query/runner.ts';
import { Settings, type SettingValues } from './settings/settings.ts';
import { Links } from './share/links.ts';
import { Stepper } from './steps/stepper.ts';
import { loadStepViews } from './steps/use-step-views.ts';
import { hasRun, recordRun } from './tabs/history.ts';
import { QueryTabs } from './tabs/query-tabs.ts';
import { Workspace } from './workspace/workspace.ts';

/** A word on what just happened, with the likely next step. */
interface Notice {
  readonly tone: 'success' | 'info' | 'error';
  readonly text: string;
  readonly action?: { readonly label: string; readonly act: () => void };
}

interface PlaygroundState {
  readonly notice?: Notice;
}

const WAITS_FOR_RUN = 'A query goes to the cluster only when you press Run.';

async function fetchSamples(): Promise<readonly SampleSource[]> {
  return (await import('../learn/samples/index.ts')).samples;
}

/** What the user can do on the page. It ties the datasets, the editor and the runs together. */
export class Playground extends Store<PlaygroundState> {
  readonly client: EngineClient;
  readonly workspace = new Workspace();
  readonly datasets: Datasets;
  readonly data = new DataActions(this);
  readonly tabs: QueryTabs;
  readonly runner: Runner;
  readonly editor: QueryEditor;
  readonly stepper: Stepper;
  readonly target: Target;
  readonly settings = new Settings(this.workspace);
  readonly views = new Views();
  readonly highlighting = new Highlighting();
  readonly links = new Links(this);

  constructor(client: EngineClient, firstQuery: string) {
    super({});
    this.client = client;
    this.datasets = new Datasets(client, this.workspace, (name) => this.#noteChanged(name));
    this.runner = new Runner(
      client,
      (query) => this.links.ready.then(() => Promise.all([this.workspace.ready, this.datasets.settled(query)])),
      this.settings,
    );
    this.target = new Target(this);
    const assistant = client.assistant(() => this.settings.engineOptions);
    this.editor = new QueryEditor(firstQuery, {
      assistant: this.target.assistant({
        ...assistant,
        lint: (query) => this.datasets.settled(query).then(() => assistant.lint(query)),
      }),
      onRun: () => this.submit(),
    });
    this.tabs = new QueryTabs(this);
    this.runner.onAnswer(({ cache }) => this.views.noteResult(cache.result));
    this.stepper = new Stepper(client, this.runner, this.settings);
    const unsubscribe = this.runner.subscribe(() => {
      if (this.runner.state.phase !== 'idle') return;
      unsubscribe();
      // Without them, the editor still works.
      loadStepViews().then(
        ({ extendEditor }) => extendEditor(this),
        () => undefined,
      );
    });
  }

  async start(): Promise<void> {
    await Promise.all([this.addSamples(), this.#runQuery(), this.tabs.restored]);
    const { query } = this.editor.state;
    const [read] = this.datasets.readBy(query);
    if (read) this.data.setOpen(read.name, true);
    this.datasets.preloadSmall();
  }

  /** What Run does. Unlike the runs that the page starts by itself, it may go to a cluster. */
  submit(): Promise<void> {
    return this.run({ asked: true });
  }

  /** The user has moved on, so the messages of earlier loads make way. */
  async run({ asked = false } = {}): Promise<void> {
    const { query } = this.editor.state;
    this.data.dismissMessages();
    await this.#runQuery({ asked });
    const { phase, answer, failure, cancelled } = this.runner.state;
    if (phase !== 'idle' || failure || cancelled || answer?.query !== query) return;
    recordRun(this.workspace, query, answer.cache.result.total);
  }

  /** Runs the query of a tab that the user has come back to, unless it is a draft that has never run. */
  resume(): void {
    const { query, edited } = this.tabs.state.active;
    if (query && (!edited || hasRun(this.workspace, query))) void this.#runQuery();
    else this.runner.cancel();
  }

  fix(fix: Fix): void {
    applyFix(this.editor.view, fix);
    void this.submit();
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
    const text = `This replaced what you had typed.${this.target.state.cluster ? ` ${WAITS_FOR_RUN}` : ''}`;
    this.notify({ tone: 'info', text, action: { label: 'Bring it back', act } });
  }

  /** A setting that can change an answer runs the query again. */
  changeSettings(changes: Partial<SettingValues>): void {
    const before = this.settings.state;
    this.settings.change(changes);
    if (!changesAnswers(before, this.settings.state)) return;
    if (this.editor.state.query.trim()) void this.#runQuery();
  }

  /** Shows a dataset's rows and leaves the editor alone. */
  preview(name: string): void {
    const query = allRowsOf(name) + (this.target.state.cluster ? ' | head 100' : '');
    void this.runner.run({ query, previewOf: name, asked: true });
  }

  /** A cluster gets nothing until the user runs it. Back in the browser, the query runs at once. */
  retarget(cluster: RunOnCluster | undefined): void {
    this.runner.retarget(cluster);
    this.dismissNotice();
    showRunError(this.editor.view, undefined);
    if (!cluster && this.editor.state.query.trim()) void this.#runQuery();
  }

  addSamples(): Promise<void> {
    return this.datasets.addSamples(fetchSamples);
  }

  notify(notice: Notice): void {
    this.update({ notice });
  }

  dismissNotice(): void {
    this.update({ notice: undefined });
  }

  async #runQuery({ asked = false } = {}): Promise<void> {
    const { query } = this.editor.state;
    this.dismissNotice();
    if (this.target.state.cluster && !asked) {
      this.runner.cancel();
      const action = { label: 'Use this browser', act: () => this.target.useBrowser() };
      return this.notify({ tone: 'info', text: WAITS_FOR_RUN, action });
    }
    await this.runner.run({ query, asked });
    const { phase, failure } = this.runner.state;
    if (phase !== 'idle' || this.editor.state.query !== query) return;
    void showRunError(this.editor.view, failure?.query === query ? failure.error : undefined);
  }

  #noteChanged(dataset: string): void {
    this.runner.noteChanged(dataset);
    void showRunError(this.editor.view, undefined);
  }
}
