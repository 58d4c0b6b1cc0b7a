import { Store } from '../../ui/store.ts';
import { newId, type StoredTab } from '../../workspace/format.ts';
import type { Playground } from '../playground.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { leaveHandover, takeHandover } from './handover.ts';
import { UndoHistories } from './undo-histories.ts';

interface QueryTabsState {
  /** Oldest first. */
  readonly tabs: readonly StoredTab[];
  /** The tab in the editor. */
  readonly active: StoredTab;
}

function newTab(query: string, others: readonly StoredTab[], title?: string): StoredTab {
  let number = 1;
  while (others.some((tab) => tab.title === `Query ${number}`)) number++;
  const now = Math.max(Date.now(), ...others.map(({ createdAt }) => createdAt + 1));
  return { id: newId(), title: title ?? `Query ${number}`, query, edited: false, createdAt: now, changedAt: now };
}

/** The drafts. Each keystroke is stored, and no other window changes the text that this one shows. */
export class QueryTabs extends Store<QueryTabsState> {
  /** Resolves once the editor holds the tab that the user left. */
  readonly restored: Promise<void>;
  readonly #playground: Playground;
  readonly #stored: Workspace['tabs'];
  readonly #histories: UndoHistories;

  constructor(playground: Playground) {
    const first = newTab(playground.editor.state.query, []);
    super({ tabs: [first], active: first });
    this.#playground = playground;
    this.#stored = playground.workspace.tabs;
    this.#histories = new UndoHistories(playground.editor.view);
    this.restored = playground.workspace.ready.then(() => this.#restore());
  }

  /** Shows a query in a new tab, leaving every draft as it is, and runs it unless told not to. */
  async open(query: string, { title, run = true }: { title?: string; run?: boolean } = {}): Promise<void> {
    await this.restored;
    const same = query && this.state.tabs.find((tab) => tab.query === query && (!title || tab.title === title));
    this.#show(same || newTab(query, this.state.tabs, title));
    if (run && query) await this.#playground.run();
  }

  select(tab: StoredTab): void {
    if (tab.id === this.state.active.id) return;
    this.#show(tab);
    this.#playground.resume();
  }

  rename(tab: StoredTab, title: string): void {
    void this.#stored.change([{ ...tab, title }]);
  }

  close(tab: StoredTab): void {
    if (tab.id === this.state.active.id) this.#leave();
    void this.#stored.change([], [tab.id]);
    if (!tab.query.trim()) return;
    const action = { label: 'Undo', act: () => this.select(tab) };
    this.#playground.notify({ tone: 'info', text: `Closed ${tab.title}.`, action });
  }

  #restore(): void {
    const { editor } = this.#playground;
    const { id, unsaved } = takeHandover();
    if (unsaved) void this.#stored.change([unsaved]);
    const { items } = this.#stored.state;
    const last = items.find((tab) => tab.id === id) ?? items.toSorted((a, b) => b.changedAt - a.changedAt).at(0);
    const { active } = this.state;
    // Whatever was put in the editor while storage was being read stays there.
    if (last && editor.state.query === active.query) this.select(last);
    else this.#show({ ...newTab(editor.state.query, items), edited: editor.holdsUsersWork });
    // The editor learns who wrote a text only after it has announced the text.
    editor.subscribe(() => queueMicrotask(() => this.#saveDraft()));
    this.#stored.subscribe(() => this.#follow());
    addEventListener('pagehide', () => {
      const { active } = this.state;
      leaveHandover({ id: active.id, unsaved: this.#stored.isUnsaved(active.id) ? active : undefined });
    });
  }

  #saveDraft(): void {
    const { editor } = this.#playground;
    const { query } = editor.state;
    if (query === this.state.active.query) return;
    const active = { ...this.state.active, query, edited: editor.holdsUsersWork, changedAt: Date.now() };
    this.update({ active });
    void this.#stored.change([active]);
  }

  #show(tab: StoredTab): void {
    const { editor } = this.#playground;
    this.#histories.leave(this.state.active.id);
    this.#setActive(tab);
    if (editor.state.query !== tab.query || editor.holdsUsersWork !== tab.edited) {
      editor.offer(tab.edited ? '' : tab.query);
      if (tab.edited) editor.replace(tab.query);
    }
    this.#histories.enter(tab.id);
  }

  #setActive(active: StoredTab): void {
    this.update({ active });
    if (!this.#stored.get(active.id)) void this.#stored.change([active]);
    this.update({ tabs: this.#stored.state.items.toSorted((a, b) => a.createdAt - b.createdAt) });
  }

  /** Moves to the neighbour of a tab that is closing. */
  #leave(): void {
    const { tabs, active } = this.state;
    const others = tabs.filter(({ id }) => id !== active.id && this.#stored.get(id));
    const next = others.find(({ createdAt }) => createdAt > active.createdAt) ?? others.at(-1);
    this.select(next ?? newTab('', []));
  }

  #follow(): void {
    const { active } = this.state;
    const { items } = this.#stored.state;
    const stored = this.#stored.get(active.id);
    if (stored?.query === active.query) this.#setActive(stored);
    else if (!stored) this.#leave();
    else {
      // Another window has changed this tab, so the text here goes on in a tab of its own.
      const twin = items.find(({ query }) => query === active.query);
      this.#setActive(twin ?? { ...newTab(active.query, items), edited: active.edited });
      const text = `${stored.title} was changed in another window. The text here is now ${this.state.active.title}.`;
      if (active.edited) this.#playground.notify({ tone: 'info', text });
    }
  }
}
