import { Store } from '../../ui/store.ts';
import type { StoredTab } from '../../workspace/format.ts';
import { newId, timeStamp } from '../../workspace/format.ts';
import type { ViewState } from '../../workspace/view-state.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { leaveHandover, takeHandover } from './handover.ts';
import type { TabContent, TabParts } from './query-tab.ts';
import { QueryTab, WAITS_FOR_RUN } from './query-tab.ts';

/** The open tab keeps its result, and so do this many of those that were open before it. */
const HIDDEN_RESULTS = 2;
const CONTENTION_MILLISECONDS = 1000;

interface QueryTabsState {
  /** Oldest first. */
  readonly tabs: readonly StoredTab[];
  /** The tab in the editor. */
  readonly active: QueryTab;
  /** Until then, the only tab is a new one. */
  readonly isRestored?: boolean;
}

export function newTab(query: string, others: readonly StoredTab[], title?: string): StoredTab {
  let number = 1;
  while (others.some((tab) => tab.title === `Query ${number}`)) number++;
  const now = Math.max(timeStamp(), ...others.map(({ createdAt }) => createdAt + 1));
  return { id: newId(), title: title ?? `Query ${number}`, query, edited: false, createdAt: now, changedAt: now };
}

/** The query tabs. Each change is stored, and no other window changes the text that this one shows. */
export class QueryTabs extends Store<QueryTabsState> {
  /** Resolves once the active tab is the one that the user left. It has not run yet. */
  readonly restored: Promise<void>;
  readonly #parts: TabParts;
  readonly #stored: Workspace['tabs'];
  /** The tabs that have been shown, the latest last, each with what was last stored of it. */
  readonly #opened = new Map<QueryTab, TabContent>();
  readonly #activeListeners = new Set<() => void>();
  #contention?: ReturnType<typeof setTimeout>;

  constructor(parts: TabParts, firstQuery: string) {
    const first = newTab(firstQuery, []);
    super({ tabs: [first], active: new QueryTab(parts, first) });
    this.#parts = parts;
    this.#stored = parts.workspace.tabs;
    this.#watch(this.active);
    this.restored = parts.workspace.ready.then(() => this.#restore(first));
    parts.datasets.catalog.subscribe(() => this.#followData());
    let { cluster } = parts.target.state;
    parts.target.subscribe(() => {
      const hasMoved = cluster?.connection !== parts.target.state.cluster?.connection;
      cluster = parts.target.state.cluster;
      if (hasMoved) this.#followTarget();
    });
  }

  get active(): QueryTab {
    return this.state.active;
  }

  /** Calls `listener` when another tab becomes the active one, and when that one's state, run or steps change. */
  readonly subscribeToActive = (listener: () => void): (() => void) => {
    this.#activeListeners.add(listener);
    return () => this.#activeListeners.delete(listener);
  };

  /** Shows a query in a new tab and runs it, leaving every draft as it is. */
  async open(query: string, { title }: { title?: string } = {}): Promise<void> {
    await this.restored;
    const isSame = (tab: StoredTab): boolean => tab.query === query && (title ? tab.title === title : !tab.link);
    this.show((query && this.state.tabs.find(isSame)) || newTab(query, this.state.tabs, title));
    if (query) await this.active.start();
  }

  select(tab: StoredTab): void {
    if (tab.id === this.active.id) return;
    this.show(tab);
    void this.active.resume();
  }

  /** Makes a tab the active one, and does not run it. One that is new or closed is stored as open. */
  show(record: StoredTab): void {
    const stored = this.#stored.get(record.id);
    const tab =
      [...this.#opened.keys()].find(({ id }) => id === record.id) ?? new QueryTab(this.#parts, stored ?? record);
    this.#watch(tab);
    this.update({ active: tab });
    if (!stored || stored.removed) void this.#stored.change([{ ...(stored ?? record), removed: undefined }]);
    for (const hidden of [...this.#opened.keys()].slice(0, -1 - HIDDEN_RESULTS)) hidden.dropResult();
    this.#publish();
    this.#tellActiveListeners();
  }

  rename(id: string, title: string): void {
    const stored = this.#stored.get(id);
    if (stored) void this.#stored.change([{ ...stored, title }]);
  }

  /** Moves a tab to Recently removed, with the datasets of its link. An empty one just goes. */
  close(id: string): void {
    if (!this.state.tabs.some((tab) => tab.id === id)) return;
    if (id === this.active.id) this.#leave();
    const stored = this.#stored.get(id);
    if (!stored || !(stored.query.trim() || stored.link)) return void this.#stored.change([], [id]);
    void this.#stored.change([{ ...stored, removed: { at: timeStamp() } }]);
    this.#offerBack(`Closed ${stored.title}.`, 'Undo', id);
  }

  /** Runs a query of the page's making in the active tab. The user's text that it displaces goes to Recently removed. */
  offer(query: string, view?: ViewState): void {
    const tab = this.active;
    const draft = tab.state.query === query ? undefined : this.#keepDraft(tab);
    tab.dismissNotice();
    tab.offer(query);
    if (view) tab.prepareView({ highlight: tab.state.view.highlight, ...view });
    void tab.runUnasked();
    if (!draft) return;
    const text = `This replaced what you had typed.${this.#parts.target.state.cluster ? ` ${WAITS_FOR_RUN}` : ''}`;
    this.#offerBack(text, 'Bring it back', draft);
  }

  /** Reopens a closed tab, or gives a tab back the text that was overwritten in it. */
  restore(id: string): void {
    const record = this.#stored.get(id);
    if (!record?.removed) return;
    const owner = this.state.tabs.find((tab) => tab.id === record.draftOf);
    if (!owner) {
      void this.#stored.change([{ ...record, removed: undefined, draftOf: undefined }]);
      this.select(record);
      return;
    }
    this.select(owner);
    if (this.active.state.query !== record.query) this.#keepDraft(this.active);
    this.active.dismissNotice();
    this.active.setQuery(record.query);
    void this.#stored.change([], [id]);
  }

  /** Tells the page that a reload brings which tab was open. The database may be too slow for the last keystroke. */
  handOver(): void {
    const { id } = this.active;
    leaveHandover({ id, unsaved: this.#stored.isUnsaved(id) ? this.#stored.get(id) : undefined });
  }

  #offerBack(text: string, label: string, id: string): void {
    this.active.notify({ tone: 'info', text, action: { label, restores: id, act: () => this.restore(id) } });
  }

  /** Gives the id of the draft in Recently removed, if the tab held the user's own text. */
  #keepDraft(tab: QueryTab): string | undefined {
    if (!tab.holdsUsersWork) return undefined;
    const title = this.#stored.get(tab.id)?.title;
    const { query, link, settings } = tab.content;
    const removed = { at: timeStamp(), wasReplaced: true };
    const draft = { ...newTab(query, this.state.tabs, title), edited: true, link, settings, draftOf: tab.id, removed };
    void this.#stored.change([draft]);
    return draft.id;
  }

  #restore(first: StoredTab): void {
    const { id, unsaved } = takeHandover();
    if (unsaved) void this.#stored.change([unsaved]);
    const open = this.#openRecords;
    const last = open.find((tab) => tab.id === id) ?? open.toSorted((a, b) => b.changedAt - a.changedAt).at(0);

    // Whatever was put in the editor while storage was being read stays there.
    if (last && this.active.state.query === first.query) this.show(last);
    else {
      this.#opened.set(this.active, this.active.content);
      this.show({ ...newTab('', open), ...this.active.content, id: first.id });
    }
    this.update({ isRestored: true });
    this.#stored.subscribe(() => this.#followStorage());
    this.#followStorage();
  }

  get #openRecords(): StoredTab[] {
    return this.#stored.state.items.filter(({ removed }) => !removed).sort((a, b) => a.createdAt - b.createdAt);
  }

  #publish(): void {
    this.update({ tabs: this.#openRecords });
  }

  /** Puts a tab last among the opened ones, and from then on stores its changes. */
  #watch(tab: QueryTab): void {
    const saved = this.#opened.get(tab);
    this.#opened.delete(tab);
    this.#opened.set(tab, saved ?? tab.content);
    if (saved) return;
    tab.subscribe(() => this.#save(tab));
    tab.runner.subscribe(() => tab === this.active && this.#watchForContention());
    for (const store of [tab, tab.runner, tab.stepper]) {
      store.subscribe(() => tab === this.active && this.#tellActiveListeners());
    }
  }

  /** The tabs share one worker, so a slow run in a hidden tab gives way once it has held up the open one. */
  #watchForContention(): void {
    const isRunning = (tab: QueryTab): boolean => tab.runner.state.phase !== 'idle';
    clearTimeout(this.#contention);
    if (!isRunning(this.active) || this.#parts.target.state.cluster) return;
    this.#contention = setTimeout(() => {
      if (!isRunning(this.active)) return;
      for (const tab of this.#opened.keys()) {
        if (tab === this.active || tab.runner.state.phase !== 'running') continue;
        tab.runner.cancel();
        tab.notify({ tone: 'info', text: 'This run was stopped, because it held up that of another tab.' });
      }
    }, CONTENTION_MILLISECONDS);
  }

  #tellActiveListeners(): void {
    for (const listener of [...this.#activeListeners]) listener();
  }

  #save(tab: QueryTab): void {
    const [saved, stored, { content }] = [this.#opened.get(tab), this.#stored.get(tab.id), tab];
    if (!saved || !stored || JSON.stringify(saved) === JSON.stringify(content)) return;
    this.#opened.set(tab, content);
    void this.#stored.change([
      { ...stored, ...content, ...(content.query !== stored.query && { changedAt: timeStamp() }) },
    ]);
  }

  /** Moves to the neighbour of a tab that is closing. */
  #leave(): void {
    const { tabs, active } = this.state;
    const index = tabs.findIndex(({ id }) => id === active.id);
    const isOpen = ({ id }: StoredTab): boolean => id !== active.id && this.#openRecords.some((tab) => tab.id === id);
    this.select(tabs.slice(index + 1).find(isOpen) ?? tabs.findLast(isOpen) ?? newTab('', []));
  }

  /** Follows what this window and the others have stored. */
  #followStorage(): void {
    const { active } = this;
    const stored = this.#stored.get(active.id);
    if (!stored || stored.removed) {
      this.#leave();
      if (stored) this.#offerBack(`${stored.title} was closed in another window.`, 'Undo', stored.id);
    } else if (stored.query !== this.#opened.get(active)?.query) this.#fork(stored);
    for (const [tab, { query }] of this.#opened) {
      const record = this.#stored.get(tab.id);
      if (tab === this.active || (record && !record.removed && record.query === query)) continue;
      this.#opened.delete(tab);
      tab.dropResult();
    }
    this.#publish();
  }

  /** Another window has changed the active tab, so the text here goes on in a tab of its own. */
  #fork(changed: StoredTab): void {
    const { active } = this;
    const { content } = active;
    const open = this.#openRecords;
    const twin = open.find(({ query, link }) => query === content.query && link?.id === content.link?.id);
    const record = twin ?? { ...newTab('', open), ...content };
    active.id = record.id;
    this.#opened.set(active, content);
    if (!twin) void this.#stored.change([record]);
    const text = `${changed.title} was changed in another window. The text here is now ${record.title}.`;
    if (content.edited) active.notify({ tone: 'info', text });
  }

  /** A hidden result goes with its data. A query that failed for want of a dataset runs once that is there. */
  #followData(): void {
    for (const tab of this.#opened.keys()) {
      tab.runner.checkData();
      const { phase, answer, failure } = tab.runner.state;
      if (tab !== this.active && answer?.dataChanged && phase === 'idle') tab.dropResult();
      const wasWaiting =
        failure?.dataChanged && failure.error.code === 'NOT_FOUND' && failure.query === tab.state.query;
      if (tab === this.active && phase === 'idle' && wasWaiting) void tab.runUnasked();
    }
  }

  /** No result of one target stays on another. Back in the browser, the query runs at once. */
  #followTarget(): void {
    for (const tab of this.#opened.keys()) {
      tab.dropResult();
      if (tab === this.active || tab.state.notice?.text.includes(WAITS_FOR_RUN)) tab.dismissNotice();
    }
    const { cluster } = this.#parts.target.state;
    if (cluster?.note) this.active.notify({ tone: 'info', text: cluster.note });
    if (cluster) return;
    this.active.markCluster(false);
    if (this.active.state.query.trim()) void this.active.runUnasked();
  }
}
