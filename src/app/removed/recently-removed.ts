import { Store } from '../../ui/store.ts';
import type { Removal, StoredTab } from '../../workspace/format.ts';
import type { Catalog } from '../data/catalog.ts';
import type { Dataset } from '../data/dataset.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { isTooLargeToKeep, KEPT_DAYS } from './limits.ts';

const DAY_MILLISECONDS = 86_400_000;

export type RemovedEntry = { readonly id: string; readonly removed: Removal; readonly bytes: number } & (
  | { readonly dataset: Dataset }
  | { readonly tab: StoredTab }
);

/** Something that is too large to keep, and that the user is asked about before it goes. */
export interface DiscardQuestion {
  readonly name: string;
  readonly bytes: number;
  answer(mayDiscard: boolean): void;
}

interface RecentlyRemovedState {
  /** Newest first. */
  readonly entries: readonly RemovedEntry[];
  readonly question?: DiscardQuestion;
}

/**
 * The datasets, tabs and drafts that were removed or replaced. They stay in the workspace, marked, until they expire.
 */
export class RecentlyRemoved extends Store<RecentlyRemovedState> {
  readonly #workspace: Workspace;
  readonly #catalog: Catalog;
  #isListed = false;

  constructor(workspace: Workspace, catalog: Catalog) {
    super({ entries: [] });
    this.#workspace = workspace;
    this.#catalog = catalog;
    catalog.subscribe(() => this.#follow());
    workspace.tabs.subscribe(() => this.#follow());
    void Promise.all([workspace.ready, workspace.listed]).then(() => {
      this.#isListed = true;
      this.#expire();
    });
  }

  /** The size of the datasets that go with a tab. */
  bytesOfLink({ link }: Pick<StoredTab, 'link'>): number {
    const lent = this.#workspace.datasets.state.items.filter(
      ({ linkId, removed }) => link && linkId === link.id && !removed,
    );
    return lent.reduce((sum, { data }) => sum + data.size, 0);
  }

  /** `true` at once for something that can be kept. For anything larger, the user's answer. */
  mayDiscard(name: string, bytes: number): Promise<boolean> | true {
    if (!isTooLargeToKeep(bytes)) return true;
    this.state.question?.answer(false);
    return new Promise((resolve) => {
      const answer = (mayDiscard: boolean): void => {
        this.update({ question: undefined });
        resolve(mayDiscard);
      };
      this.update({ question: { name, bytes, answer } });
    });
  }

  /** Deletes entries for good. The datasets of a link go with its last tab. */
  async erase(entries: readonly RemovedEntry[] = this.state.entries): Promise<void> {
    const { tabs, datasets } = this.#workspace;
    const tabIds = entries.flatMap((entry) => ('tab' in entry ? entry.id : []));
    const erasedLinks = entries.flatMap((entry) => ('tab' in entry && entry.tab.link?.id) || []);
    const isUsed = (linkId: string): boolean =>
      tabs.state.items.some(({ id, link }) => link?.id === linkId && !tabIds.includes(id));
    const lent = datasets.state.items.filter(
      ({ linkId, removed }) => linkId && !removed && erasedLinks.includes(linkId) && !isUsed(linkId),
    );
    const datasetIds = [...entries.filter((entry) => 'dataset' in entry), ...lent].map(({ id }) => id);
    await Promise.all([this.#catalog.erase(datasetIds), tabIds.length > 0 && tabs.change([], tabIds)]);
  }

  #follow(): void {
    const datasets = this.#catalog.state.removed.flatMap((dataset) => {
      const { id, removed, data, isSample, isServed } = dataset;
      return removed ? { id, removed, dataset, bytes: isSample || isServed ? 0 : data.size } : [];
    });
    const tabs = this.#workspace.tabs.state.items.flatMap((tab) => {
      const { id, removed, query, draftOf } = tab;
      return removed ? { id, removed, tab, bytes: query.length + (draftOf ? 0 : this.bytesOfLink(tab)) } : [];
    });
    const entries = [...datasets, ...tabs].sort((a, b) => b.removed.at - a.removed.at);
    const isNews = entries.some(({ id }, index) => id !== this.state.entries[index]?.id);
    if (entries.length > 0 || this.state.entries.length > 0) this.update({ entries });
    if (isNews && this.#isListed) queueMicrotask(() => this.#expire());
  }

  /** Erases what is too old, and what does not fit beside the newer entries that are kept. */
  #expire(): void {
    let total = 0;
    const expired = this.state.entries.filter(({ removed, bytes }) => {
      if (isTooLargeToKeep(total + bytes) || removed.at < Date.now() - KEPT_DAYS * DAY_MILLISECONDS) return true;
      total += bytes;
      return false;
    });
    if (expired.length > 0) void this.erase(expired);
  }
}
