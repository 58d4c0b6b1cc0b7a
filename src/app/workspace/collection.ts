import { Store } from '../../ui/store.ts';
import type { Change, StorageError, WorkspaceDatabase } from '../../workspace/database.ts';
import type { ItemKind, Items } from '../../workspace/format.ts';

interface CollectionState<Item> {
  /** What is stored, with this window's unsaved changes on top. In no order. */
  readonly items: readonly Item[];
  /** Why some changes are not stored. */
  readonly failure?: StorageError;
}

interface Unsaved<Item> extends Change<Item> {
  /** The ids that must be written together with this one. */
  readonly batch: readonly string[];
  readonly failure?: StorageError;
}

/** One kind of item in the workspace. A change shows at once, and stays in this window if it cannot be stored. */
export class Collection<K extends ItemKind> extends Store<CollectionState<Items[K]>> {
  readonly #kind: K;
  readonly #database: WorkspaceDatabase;
  readonly #onWritten: (kind: K) => void;
  readonly #unsaved = new Map<string, Unsaved<Items[K]>>();
  #stored = new Map<string, Items[K]>();
  #readFailure: StorageError | undefined;
  #queue: Promise<void> = Promise.resolve();

  constructor(kind: K, database: WorkspaceDatabase, onWritten: (kind: K) => void) {
    super({ items: [] });
    this.#kind = kind;
    this.#database = database;
    this.#onWritten = onWritten;
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  isUnsaved(id: string): boolean {
    return this.#unsaved.has(id);
  }

  get(id: string): Items[K] | undefined {
    return this.state.items.find((item) => item.id === id);
  }

  /** Stores `put` and deletes `remove`, all or nothing. It never rejects: a failure goes into the state. */
  change(put: readonly Items[K][], remove: readonly string[] = []): Promise<void> {
    const changes = [...remove.map((id) => ({ id })), ...put.map((item) => ({ id: item.id, item }))];
    const batch = [...new Set(changes.map(({ id }) => id))];
    for (const change of changes) {
      const { base, failure } = this.#unsaved.get(change.id) ?? { base: this.#stored.get(change.id) };
      this.#unsaved.set(change.id, { ...change, base, batch, failure });
    }
    this.#publish();
    return this.#enqueue(() => this.#write(batch));
  }

  /** Reads what other windows have stored. */
  refresh(): Promise<void> {
    return this.#enqueue(() => this.#read());
  }

  retry(): Promise<void> {
    for (const batch of new Set([...this.#unsaved.values()].map(({ batch }) => batch))) {
      void this.#enqueue(() => this.#write(batch));
    }
    return this.refresh();
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(work);
    return this.#queue;
  }

  async #read(): Promise<void> {
    try {
      this.#stored = new Map((await this.#database.read(this.#kind)).map((item) => [item.id, item]));
      this.#readFailure = undefined;
    } catch (error) {
      this.#readFailure = error as StorageError;
    }
    this.#publish();
  }

  async #write(batch: readonly string[]): Promise<void> {
    const changes = batch.flatMap((id) => this.#unsaved.get(id) ?? []);
    if (changes.length === 0) return;
    try {
      await this.#database.write(this.#kind, changes);
    } catch (error) {
      for (const { id } of changes) this.#amend(id, { failure: error as StorageError });
      return this.#publish();
    }
    for (const change of changes) {
      const { id, item } = change;
      if (item) this.#stored.set(id, item);
      else this.#stored.delete(id);
      if (this.#unsaved.get(id) === change) this.#unsaved.delete(id);
      else this.#amend(id, { base: item, failure: undefined });
    }
    this.#onWritten(this.#kind);
    await this.#read();
    // A deletion may have made room.
    if (this.state.failure && changes.some(({ item }) => !item)) void this.retry();
  }

  #amend(id: string, changes: Partial<Unsaved<Items[K]>>): void {
    const unsaved = this.#unsaved.get(id);
    if (unsaved) this.#unsaved.set(id, { ...unsaved, ...changes });
  }

  #publish(): void {
    const unsaved = [...this.#unsaved.values()];
    const kept = [...this.#stored.values()].filter(({ id }) => !this.#unsaved.has(id));
    const failure = unsaved.find(({ failure }) => failure)?.failure ?? this.#readFailure;
    this.update({ items: [...kept, ...unsaved.flatMap(({ item }) => item ?? [])], failure });
  }
}
