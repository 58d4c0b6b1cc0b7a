import { Store } from '../../ui/store.ts';
import { type StorageError, WorkspaceDatabase } from '../../workspace/database.ts';
import { type Contents, ITEM_KINDS, type ItemKind } from '../../workspace/format.ts';
import { Collection } from './collection.ts';

/** A browser can leave a request for storage unanswered, and the page must start all the same. */
const PATIENCE_MILLISECONDS = 5000;
/** The list of datasets waits for any big file that another window is writing, but the samples need not. */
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

  constructor() {
    super({ unfinished: [] });
    this.#channel.onmessage = ({ data }: MessageEvent<ItemKind>) => ITEM_KINDS.includes(data) && this[data].refresh();
    this.listed = atMost(LISTING_MILLISECONDS.atMost, this.datasets.refresh());
    const others = Promise.all(ITEM_KINDS.filter((kind) => kind !== 'datasets').map((kind) => this[kind].refresh()));
    this.ready = atMost(PATIENCE_MILLISECONDS, others).then(() => atMost(LISTING_MILLISECONDS.awaited, this.listed));
    // A failure here is also that of the reads above, which report it.
    this.#database.takeUnfinished().then(
      (unfinished) => this.update({ unfinished }),
      () => {},
    );
  }

  /** Includes what could not be stored. */
  get contents(): Contents {
    return Object.fromEntries(ITEM_KINDS.map((kind) => [kind, this[kind].state.items])) as unknown as Contents;
  }

  /** Whether closing the page now would lose something. */
  get isAtRisk(): boolean {
    const { datasets, saved, tabs } = this;
    const hasDrafts = tabs.state.items.some(({ id, edited }) => edited && tabs.isUnsaved(id));
    return datasets.hasUnsaved || (this.state.failure !== undefined && (hasDrafts || saved.hasUnsaved));
  }

  async retry(): Promise<void> {
    await Promise.all(ITEM_KINDS.map((kind) => this[kind].retry()));
  }

  dismissUnfinished(): void {
    this.update({ unfinished: [] });
  }

  #collect<K extends ItemKind>(kind: K): Collection<K> {
    const collection = new Collection(kind, this.#database, () => this.#channel.postMessage(kind));
    collection.subscribe(() => {
      const failure = ITEM_KINDS.map((other) => this[other].state.failure).find(Boolean);
      if (failure !== this.state.failure) this.update({ failure });
    });
    return collection;
  }
}
