import { changesOutcome } from '../engine/settings/controls.ts';
import type { EngineClient } from '../worker/types.ts';
import type { StoredTab } from '../workspace/format.ts';
import { Target } from './cluster/target.ts';
import { Catalog } from './data/catalog.ts';
import { DataActions } from './data/data-actions.ts';
import { readBy } from './data/dataset.ts';
import type { SampleSource } from './data/datasets.ts';
import { Datasets } from './data/datasets.ts';
import { RecentlyRemoved } from './removed/recently-removed.ts';
import type { SettingValues } from './settings/settings.ts';
import { Settings } from './settings/settings.ts';
import { Links } from './share/links.ts';
import { QueryTabs } from './tabs/query-tabs.ts';
import { noteLostFiles } from './workspace/lost-files.ts';
import { Workspace } from './workspace/workspace.ts';

interface PlaygroundOptions {
  readonly client: EngineClient;
  /** The text of the first tab, on a first visit. */
  readonly firstQuery: string;
  /** Whether the user is in the editor, whose text the page must then leave alone. */
  readonly isEditing?: () => boolean;
}

const fetchSamples = async (): Promise<readonly SampleSource[]> => (await import('../learn/samples/index.ts')).samples;

/** The state of the page, with no DOM. It makes the parts from the bottom up, and none of them knows of it. */
export class Playground {
  readonly client: EngineClient;
  readonly workspace = new Workspace();
  readonly settings = new Settings(this.workspace);
  readonly target: Target;
  readonly catalog: Catalog;
  readonly removed: RecentlyRemoved;
  readonly datasets: Datasets;
  readonly tabs: QueryTabs;
  readonly data: DataActions;
  readonly links: Links;

  constructor({ client, firstQuery, isEditing = () => false }: PlaygroundOptions) {
    const { workspace, settings } = this;
    const target = new Target(client);
    const catalog = new Catalog(client, workspace);
    const removed = new RecentlyRemoved(workspace, catalog);
    const datasets = new Datasets(catalog, workspace, ({ name, data, isServed }) =>
      removed.mayDiscard(name, isServed ? 0 : data.size),
    );
    const tabs = new QueryTabs({ client, workspace, datasets, settings, target }, firstQuery);
    const data = new DataActions({ datasets, tabs, workspace, isEditing });
    this.client = client;
    this.target = target;
    this.catalog = catalog;
    this.removed = removed;
    this.datasets = datasets;
    this.tabs = tabs;
    this.data = data;
    this.links = new Links({ workspace, datasets, tabs, data, target, settings, addSamples: () => this.addSamples() });
    // A file that has just been added is meant to be looked at.
    let { added } = data.state;
    data.subscribe(() => {
      if (data.state.added !== added && data.state.added.length > 0) target.useBrowser();
      added = data.state.added;
    });
  }

  /** Whether closing the page now would lose something. */
  get isAtRisk(): boolean {
    return this.workspace.isAtRisk || this.datasets.arriving.length > 0;
  }

  /** Loads the samples, and runs the link in `fragment`, or else the tab that the user left. */
  async start(fragment?: string): Promise<void> {
    const samples = this.addSamples();
    const opening = fragment === undefined ? undefined : this.links.open(fragment, { isFirst: true });
    await this.tabs.restored;
    if (!(await opening)) await this.tabs.active.resume();
    await samples;
    const { active } = this.tabs;
    const [read] = readBy(active.state.query, active.datasets);
    if (read) this.data.setOpen(read.name, true);
    this.catalog.preloadSmall();
  }

  /** What Run does. The user has moved on, so the messages of earlier loads make way. */
  submit(): Promise<void> {
    this.data.dismissMessages();
    return this.tabs.active.submit();
  }

  /**
   * Changes settings for the active tab alone where it overrides them, and otherwise for the user. A change that can
   * alter an answer or its warnings runs the query.
   */
  changeSettings(changes: Partial<SettingValues>): void {
    const tab = this.tabs.active;
    const before = tab.settings;
    const { overrides } = tab.state;
    const overridden = (isWanted: boolean): Partial<SettingValues> =>
      Object.fromEntries(Object.entries(changes).filter(([name]) => name in (overrides ?? {}) === isWanted));
    this.settings.change(overridden(false));
    if (overrides) tab.setOverrides({ ...overrides, ...overridden(true) });
    if (changesOutcome(before, tab.settings) && tab.state.query.trim()) void tab.runUnasked();
  }

  /** Closes a tab. If its link's data is too large to keep, the user is asked first. */
  async closeTab(tab: StoredTab): Promise<void> {
    const answer = this.removed.mayDiscard(tab.title, this.removed.bytesOfLink(tab));
    if (answer === true || (await answer)) this.tabs.close(tab.id);
  }

  addSamples(): Promise<void> {
    return this.datasets.addSamples(fetchSamples);
  }

  /** Call it as the page closes. */
  leave(): void {
    this.tabs.handOver();
    noteLostFiles(this.datasets.arriving);
  }
}
