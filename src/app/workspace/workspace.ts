import { Store } from '../../ui/store.ts';
import { type StorageError, WorkspaceDatabase } from '../../workspace/database.ts';
import type { StoredDataset } from '../../workspace/format.ts';
import { type Contents, ITEM_KINDS, type ItemKind } from '../../workspace/format.ts';
import { Collection } from './collection.ts';
import { takeLostFiles } from './lost-files.ts';

/** How long the page waits for storage. A browser can leave the request unanswered, and the page must still start. */
const PATIENCE_MILLISECONDS = 5000;
/**
 * How long to wait for the list of datasets, which is held up by any big file that another window is writing. The
 * samples wait only briefly.
 */
const LISTING_MILLISECONDS = { awaited: 500, atMost: 30_000 };

interface WorkspaceState {
  readonly failure?: StorageError;
  /** The files whose saving was cut off when an earlier page closed. */
  readonly unfinished: readonly string[];
}

/** Waits for `work`, but no longer than `milliseconds`. */
export function atMost(milliseconds: number, work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, new Promise((resolve) => setTimeout(resolve, milliseconds))]);
}

/** Everything that outlasts the page, kept in step with the other windows of this browser. */
export class Workspace extends Store<WorkspaceState> {
  readonly #database = new WorkspaceDatabase();
  readonly #channel = new BroadcastChannel('ppl-playground:v1:workspace');
  readonly datasets = this.#collect('datasets');
  readonly tabs = this.#collect('tabs');
  readonly saved = this.#collect('saved');
  readonly history = this.#collect('history');
  readonly settings = this.#collect('settings');
  /** Resolves once what is stored has been read, or has failed to be. It reads no dataset's bytes. */
  readonly ready: Promise<unknown>;
  /** Resolves once the datasets are listed, which can be after `ready`. */
  readonly listed: Promise<unknown>;
  #hasAskedToPersist = false;

  constructor() {
    super({ unfinished: takeLostFiles() });
    this.#channel.onmessage = ({ data }: MessageEvent<ItemKind>) => ITEM_KINDS.includes(data) && this[data].refresh();
    this.listed = atMost(LISTING_MILLISECONDS.atMost, this.datasets.refresh());
    const others = Promise.all(ITEM_KINDS.filter((kind) => kind !== 'datasets').map((kind) => this[kind].refresh()));
    this.ready = atMost(PATIENCE_MILLISECONDS, others).then(() => atMost(LISTING_MILLISECONDS.awaited, this.listed));
    // A failure here is also that of the reads above, which report it.
    this.#database.takeUnfinished().then(
      (unfinished) => this.update({ unfinished: [...unfinished, ...this.state.unfinished] }),
      () => {},
    );
  }

  /** What a workspace file holds: what could not be stored too, but nothing of Recently removed. */
  get contents(): Contents {
    const tabs = this.tabs.state.items.filter(({ removed }) => !removed);
    const isInUse = ({ linkId, removed }: StoredDataset): boolean =>
      !removed && (!linkId || tabs.some(({ link }) => link?.id === linkId));
    return {
      datasets: this.datasets.state.items.filter(isInUse),
      tabs,
      saved: this.saved.state.items,
      history: this.history.state.items,
      settings: this.settings.state.items,
    };
  }

  /** Whether closing the page now would lose something. */
  get isAtRisk(): boolean {
    const { datasets, saved, tabs } = this;
    const hasDrafts = tabs.state.items.some(({ id, edited }) => edited && tabs.isUnsaved(id));
    // A link's data can be had again from the link.
    const hasData = datasets.state.items.some(
      ({ id, linkId, removed }) => !linkId && !removed && datasets.isUnsaved(id),
    );
    return hasData || (this.state.failure !== undefined && (hasDrafts || saved.hasUnsaved));
  }

  async retry(): Promise<void> {
    await Promise.all(ITEM_KINDS.map((kind) => this[kind].retry()));
  }

  dismissUnfinished(): void {
    this.update({ unfinished: [] });
  }

  /**
   * Asks the browser not to evict the storage, as Safari otherwise does after seven days. Firefox passes the question on
   * to the user, so it waits until they have stored something of their own.
   */
  #askToPersist(): void {
    const { datasets, saved, settings } = this;
    const kept = [
      ...datasets.state.items.filter(({ linkId }) => !linkId),
      ...saved.state.items,
      ...settings.state.items,
    ];
    if (this.#hasAskedToPersist || kept.length === 0) return;
    globalThis.navigator?.storage?.persist?.().catch(() => {});
    this.#hasAskedToPersist = true;
  }

  #collect<K extends ItemKind>(kind: K): Collection<K> {
    const collection = new Collection(kind, this.#database, () => {
      this.#channel.postMessage(kind);
      this.#askToPersist();
    });
    collection.subscribe(() => {
      const failure = ITEM_KINDS.map((other) => this[other].state.failure).find(Boolean);
      if (failure !== this.state.failure) this.update({ failure });
    });
    return collection;
  }
}
