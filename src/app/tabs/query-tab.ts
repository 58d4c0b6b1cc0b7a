import { QueryController } from '../../controller/query-controller.ts';
import type { RunOnCluster } from '../../controller/runner.ts';
import { changesAnswers } from '../../engine/settings/controls.ts';
import { quoteDataset } from '../../language/names.ts';
import type { EngineClient } from '../../worker/types.ts';
import type { StoredLink, StoredTab } from '../../workspace/format.ts';
import { newId } from '../../workspace/format.ts';
import type { Target } from '../cluster/target.ts';
import type { Dataset } from '../data/dataset.ts';
import { visibleTo } from '../data/dataset.ts';
import type { Datasets } from '../data/datasets.ts';
import type { Settings } from '../settings/settings.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { hasRun, recordRun } from './history.ts';
export const WAITS_FOR_RUN = 'A query goes to the cluster only when you press Run.';

/** What all the tabs of a page share. */
export interface TabParts {
  readonly client: EngineClient;
  readonly workspace: Workspace;
  readonly datasets: Datasets;
  readonly settings: Settings;
  readonly target: Target;
}

/** The members of a tab's record that the open tab owns. */
export type TabContent = Pick<StoredTab, 'query' | 'edited' | 'view' | 'settings' | 'link' | 'lastRun'>;

/** An open query tab: a query controller that is stored, and that sees the page's datasets and those of its link. */
export class QueryTab extends QueryController {
  /** The id of its record. It changes if another window takes that record over. */
  id: string;
  /** Stays the same for as long as the tab is open. */
  readonly key = newId();
  readonly link?: StoredLink;
  readonly #parts: TabParts;
  /** The text that the page last put here, as opposed to the user. */
  #offered: string;
  #lastRun?: string;

  constructor(parts: TabParts, { id, query, edited, view = {}, settings, link, lastRun }: StoredTab) {
    const cluster = (): RunOnCluster | undefined => {
      const { cluster } = parts.target.state;
      const [highlights, { silence }] = [this.state.view.highlight?.on !== false, this.settings];
      return cluster && ((text, purpose, signal) => cluster.query(text, { purpose, highlights, silence }, signal));
    };
    const data = parts.datasets.sourceFor(link);
    super({ client: parts.client, data, cluster, baseSettings: () => parts.settings.state }, query);
    this.id = id;
    this.link = link;
    this.#parts = parts;
    this.#offered = edited ? '' : this.state.query;
    this.#lastRun = lastRun;
    this.setOverrides(settings);
    this.prepareView(view);
    this.runner.subscribe(() => this.#followRun());
  }

  get content(): TabContent {
    const { query, view, overrides: settings } = this.state;
    return { query, edited: this.holdsUsersWork, view, settings, link: this.link, lastRun: this.#lastRun };
  }

  /** The datasets that its queries can read. */
  get datasets(): Dataset[] {
    return visibleTo(this.link, this.#parts.datasets.catalog.state.datasets);
  }

  get holdsUsersWork(): boolean {
    return this.state.query.trim() !== '' && this.state.query !== this.#offered;
  }

  /** Puts in a query of the page's making, which a later one may replace without keeping it. */
  offer(query: string): void {
    this.#offered = query;
    this.markCluster(false);
    this.setQuery(query);
  }

  /** Notes where the query belongs, so that a reload or a link offers a cluster instead of failing here. */
  markCluster(isOnCluster: boolean): void {
    if (isOnCluster !== Boolean(this.state.view.onCluster)) this.look({ onCluster: isOnCluster || undefined });
  }

  /** Runs the text because the user asked, and records it in the history. Only then may it go to a cluster. */
  async submit(): Promise<void> {
    const { query } = this.state;
    this.dismissNotice();
    this.markCluster(this.#parts.target.state.cluster !== undefined);
    await this.run({ asked: true });
    this.#record(query);
  }

  /** Runs a query that the user has opened. It goes in the history, but to no cluster. */
  async start(): Promise<void> {
    const { query } = this.state;
    await this.runUnasked();
    this.#record(query);
  }

  /** Runs a query for the page's own reasons. A cluster gets nothing, and the tab says so. */
  async runUnasked(query = this.state.query): Promise<void> {
    const { target } = this.#parts;
    if (!target.state.cluster) return this.state.view.onCluster ? undefined : this.run({ query });
    this.runner.cancel();
    this.notify({
      tone: 'info',
      text: WAITS_FOR_RUN,
      action: { label: 'Use this browser', act: () => target.useBrowser() },
    });
  }

  /** Shows a dataset's rows and leaves the text alone. */
  preview(name: string): void {
    const query = `source=${quoteDataset(name)}${this.#parts.target.state.cluster ? ' | head 100' : ''}`;
    void this.runner.run({ query, previewOf: name, asked: true });
  }

  /** Brings the result up to date when the user comes back. A draft that has never run stays unrun. */
  async resume(): Promise<void> {
    const { phase, answer, failure, cancelled } = this.runner.state;
    const shown = failure ?? answer;
    const isCurrent = shown && !shown.dataChanged && !(shown.inputs && changesAnswers(shown.settings, this.settings));
    if (phase !== 'idle' || isCurrent || (cancelled && !answer)) return;
    const { query } = this.state;
    const isKnown = !this.holdsUsersWork || hasRun(this.#parts.workspace, query);
    const text = isKnown && query.trim() ? query : this.#lastRun;
    if (text) await this.runUnasked(text);
  }

  #record(query: string): void {
    const { phase, answer, failure, cancelled } = this.runner.state;
    if (phase !== 'idle' || failure || cancelled || answer?.query !== query) return;
    recordRun(this.#parts.workspace, query, answer.cache.result.total);
  }

  #followRun(): void {
    const { phase, answer, failure, cancelled } = this.runner.state;
    const shown = failure ?? answer;
    if (phase !== 'idle' || cancelled || !shown || shown.previewOf !== undefined) return;
    // A query that ran into a limit would hold up the next visit as well.
    const lastRun = failure?.error.code === 'LIMIT' ? undefined : shown.query;
    if (lastRun === this.#lastRun) return;
    this.#lastRun = lastRun;
    this.update({});
  }
}
