import { toPplError } from '../../common/errors.ts';
import { changesAnswers } from '../../engine/settings/controls.ts';
import { Store } from '../../ui/store.ts';
import type { DatasetSource } from '../../workspace/format.ts';
import { isLink, type Link, type LinkSettings } from '../../workspace/link/format.ts';
import { readLink } from '../../workspace/link/fragment.ts';
import { DEFAULT_HIGHLIGHT } from '../output/highlighting.ts';
import { TABS } from '../output/views.ts';
import type { Playground } from '../playground.ts';
import { type Borrowed, borrow, type RemoteDataset } from './borrow.ts';
import { recallLink, rememberLink } from './memory.ts';

/** The files that the reader let the page fetch, by their address. */
export type Downloads = ReadonlyMap<string, DatasetSource>;

export interface Question {
  readonly datasets: readonly RemoteDataset[];
  answer(downloads: Downloads): void;
}

export interface OpenLink extends Borrowed {
  readonly fragment: string;
  readonly query: string;
  /** The link's settings, less those that the reader has changed since. */
  settings?: LinkSettings;
  /** Whether the link's settings can give another answer than the reader's own. */
  readonly changesSettings: boolean;
}

interface LinkOpenerState {
  readonly problem?: string;
  readonly question?: Question;
  /** The link of the tab in the editor. */
  readonly shown?: OpenLink;
}

/** Opens each link in a tab of its own. Its datasets and settings come first in that tab, and are never stored. */
export class LinkOpener extends Store<LinkOpenerState> {
  readonly #playground: Playground;
  readonly #byTab = new Map<string, OpenLink>();
  #turn = 0;

  constructor(playground: Playground) {
    super({});
    this.#playground = playground;
    playground.tabs.subscribe(() => this.#followTab());
  }

  /** With a fragment that is no link, it brings back the link that was open before a reload. It never rejects. */
  async open(given: string): Promise<void> {
    const turn = ++this.#turn;
    const { tabs } = this.#playground;
    this.state.question?.answer(new Map());
    this.dismissProblem();
    await tabs.restored;
    const earlier = isLink(given) ? undefined : recallLink(tabs.state.tabs);
    const fragment = earlier?.fragment ?? given;
    if (!isLink(fragment)) return;
    try {
      const link = await readLink(fragment);
      if (turn !== this.#turn) return;
      const borrowed = await borrow(this.#playground, link, (datasets) => this.#ask(datasets));
      if (turn !== this.#turn) return;
      if (!earlier) await tabs.open(link.query, { title: 'Received query', run: false });
      const tab = earlier?.tab ?? tabs.state.active.id;
      rememberLink({ tab, fragment });
      this.#attach(tab, { ...borrowed, fragment }, link);
      if (!earlier || (tab === tabs.state.active.id && link.query === tabs.state.active.query)) this.#replay(link);
    } catch (error) {
      if (turn !== this.#turn) return;
      // The tab of the link before this one still needs its datasets.
      const recalled = !earlier && this.#byTab.size === 0 && this.open('');
      this.update({ problem: toPplError(error).message });
      await recalled;
    }
  }

  dismissProblem(): void {
    this.update({ problem: undefined });
  }

  #ask(datasets: readonly RemoteDataset[]): Promise<Downloads> {
    return new Promise((resolve) => {
      const answer = (downloads: Downloads): void => {
        if (this.state.question?.answer === answer) this.update({ question: undefined });
        resolve(downloads);
      };
      this.update({ question: { datasets, answer } });
    });
  }

  #attach(tab: string, opened: Borrowed & { fragment: string }, { query, settings }: Link): void {
    this.#leave();
    const changesSettings = changesAnswers(this.#playground.settings.state, settings);
    this.#byTab.set(tab, { ...opened, query, settings, changesSettings });
    this.#playground.datasets.lend(tab, opened.loan);
    this.#followTab();
  }

  #replay({ highlight, view, chart, datasets }: Link): void {
    const { highlighting, views, data, target } = this.#playground;
    target.useBrowser();
    if (highlight) highlighting.change({ ...DEFAULT_HIGHLIGHT, ...highlight });
    views.setChart(chart);
    views.openTab(
      TABS.find((tab) => tab.toLowerCase() === view),
      { hold: true },
    );
    if (datasets.length > 0) data.setOpen(datasets[0].name, true);
    void this.#playground.run();
  }

  #leave(): void {
    const { shown } = this.state;
    if (shown) shown.settings = this.#playground.settings.release();
    this.update({ shown: undefined });
  }

  #followTab(): void {
    const { tabs, datasets, settings } = this.#playground;
    const { id, query } = tabs.state.active;
    const [was, is] = [this.state.shown, this.#byTab.get(id)];
    // An address that no longer says what is on screen would mislead whoever copied it.
    const isOutdated = was && location.hash === was.fragment && (is !== was || query !== was.query);
    if (isOutdated) history.replaceState(history.state, '', location.pathname + location.search);
    if (is === was) return;
    this.#leave();
    settings.adopt(is?.settings);
    datasets.followTab(id);
    this.update({ shown: is });
  }
}
