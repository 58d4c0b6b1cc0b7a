import { type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { type ItemKind, type Items, newId, type StoredDataset } from './format.ts';
import { datasetFromVersion1 } from './migrations.ts';
import { isReadable } from './own-copy.ts';

const DATABASE_NAME = 'ppl-playground';
/**
 * The stores of a dataset. Its bytes are apart from its record, so that a new name or type does not write them again.
 */
const DATASET_STORES = ['datasets', 'files', 'unfinished'];

type Upgrading = IDBPTransaction<unknown, string[], 'versionchange'>;

/** Step n brings a database of version n to the next. A new database is of version 0, and takes them all. */
const UPGRADES: readonly ((database: IDBPDatabase, transaction: Upgrading) => unknown)[] = [
  (database) => {
    for (const name of ['tabs', 'saved', 'history', 'settings', ...DATASET_STORES]) {
      database.createObjectStore(name, { keyPath: 'id' });
    }
  },
  async (_, transaction) => {
    const store = transaction.objectStore('datasets');
    await Promise.all((await store.getAll()).map((dataset) => store.put(datasetFromVersion1(dataset))));
  },
];
export const DATABASE_VERSION = UPGRADES.length;

/** Runs the steps in the one transaction, so that a failure leaves the older version as it was. */
async function upgrade(database: IDBPDatabase, from: number, transaction: Upgrading): Promise<void> {
  // Opening the database reports the failure.
  transaction.done.catch(() => {});
  try {
    for (const step of UPGRADES.slice(from)) await step(database, transaction);
  } catch {
    if (!transaction.error) transaction.abort();
  }
}

export interface Change<Item> {
  readonly id: string;
  /** Absent to delete it. */
  readonly item?: Item;
  /** What the writer last saw under this id. */
  readonly base?: Item;
}

export type StorageProblem = 'full' | 'unavailable' | 'newer' | 'failed' | 'changed';

export class StorageError extends Error {
  readonly problem: StorageProblem;

  constructor(cause: unknown, otherwise: StorageProblem) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    const name = cause instanceof Error ? cause.name : '';
    this.problem = name === 'QuotaExceededError' ? 'full' : name === 'VersionError' ? 'newer' : otherwise;
  }
}

type Writing = IDBPTransaction<unknown, string[], 'readwrite'>;

/** Stores all of `work`, or none of it. */
async function atomically(transaction: Writing, work: () => Promise<void>): Promise<void> {
  try {
    await Promise.all([transaction.done, work()]);
  } catch (error) {
    const cause = transaction.error ?? error;
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw cause;
  }
}

/**
 * Writes records other than datasets. A query that another window has changed meanwhile is kept, as a copy if need be.
 */
async function writeItems(
  transaction: Writing,
  kind: ItemKind,
  changes: readonly Change<Items[ItemKind]>[],
): Promise<void> {
  const store = transaction.objectStore(kind);
  const textOf = (item?: object): unknown => item && 'query' in item && item.query;
  for (const { id, item, base } of changes) {
    const stored = await store.get(id);
    if (stored && textOf(stored) !== textOf(base) && textOf(stored) !== textOf(item)) {
      await store.put({ ...stored, id: newId() });
    }
    await (item ? store.put(item) : store.delete(id));
  }
}

/** Writes datasets. It reads nothing and commits at once, so that the write ends even if the page closes. */
async function writeDatasets(transaction: Writing, changes: readonly Change<StoredDataset>[]): Promise<void> {
  const [datasets, files, unfinished] = DATASET_STORES.map((name) => transaction.objectStore(name));
  const requests: Promise<unknown>[] = [];
  try {
    for (const { id, item, base } of changes) {
      if (item) {
        const { data, ...record } = item;
        if (!base) requests.push(files.put({ id, data }));
        requests.push(datasets.put(record), unfinished.delete(id));
      } else requests.push(datasets.delete(id), files.delete(id));
    }
    transaction.commit();
  } finally {
    // The transaction reports their failures.
    void Promise.allSettled(requests);
  }
}

/** The workspace in IndexedDB. Every rejection is a `StorageError`. */
export class WorkspaceDatabase {
  #connection: Promise<IDBPDatabase> | undefined;

  read<K extends ItemKind>(kind: K): Promise<Items[K][]> {
    return this.#use(async (database) => {
      if (kind !== 'datasets') return database.getAll(kind);
      const transaction = database.transaction(DATASET_STORES);
      const all = (store: string) => transaction.objectStore(store).getAll();
      const [records, files] = await Promise.all([all('datasets'), all('files'), transaction.done]);
      // A record has no file if one window changed it just as another deleted it.
      return records.flatMap((record) =>
        files.filter(({ id }) => id === record.id).map((file) => ({ ...record, ...file })),
      );
    });
  }

  write<K extends ItemKind>(kind: K, changes: readonly Change<Items[K]>[]): Promise<void> {
    return this.#use((database) => {
      if (kind === 'datasets') return this.#writeDatasets(database, changes as readonly Change<StoredDataset>[]);
      const transaction = database.transaction<string[], 'readwrite'>([kind], 'readwrite');
      return atomically(transaction, () => writeItems(transaction, kind, changes));
    });
  }

  /** Gives the files whose writing was cut off by a page that closed, and forgets them. */
  takeUnfinished(): Promise<string[]> {
    return this.#use(async (database) => {
      const { store, done } = database.transaction('unfinished', 'readwrite');
      const [notes] = await Promise.all([store.getAll(), store.clear(), done]);
      return notes.map(({ fileName }) => fileName);
    });
  }

  /** Each new file is noted in a transaction of its own, and the next, which writes it, takes the note away. */
  async #writeDatasets(database: IDBPDatabase, changes: readonly Change<StoredDataset>[]): Promise<void> {
    const added = changes.flatMap(({ item, base }) => (item && !base ? [item] : []));
    const noting = database.transaction('unfinished', 'readwrite');
    const noted = Promise.allSettled([
      noting.done,
      ...added.map(({ id, fileName }) => noting.store.put({ id, fileName })),
    ]);
    noting.commit();
    const transaction = database.transaction(DATASET_STORES, 'readwrite', { durability: 'strict' });
    try {
      await atomically(transaction, () => writeDatasets(transaction, changes));
    } catch (error) {
      await noted;
      await Promise.allSettled(added.map(({ id }) => database.delete('unfinished', id)));
      const areReadable = await Promise.all(added.map(({ data }) => isReadable(data)));
      throw areReadable.includes(false) ? new StorageError('A file has changed on disk.', 'changed') : error;
    }
  }

  async #use<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    this.#connection ??= this.#open();
    const database = await this.#connection.catch((error) => {
      this.#connection = undefined;
      throw new StorageError(error, 'unavailable');
    });
    return work(database).catch((error) =>
      Promise.reject(error instanceof StorageError ? error : new StorageError(error, 'failed')),
    );
  }

  async #open(): Promise<IDBPDatabase> {
    const forget = (): void => {
      this.#connection = undefined;
    };
    const database: IDBPDatabase = await openDB(DATABASE_NAME, DATABASE_VERSION, {
      upgrade: (opened, from, _, transaction) => upgrade(opened, from, transaction),
      // A newer version of the page must not wait for this one to close.
      blocking() {
        database.close();
        forget();
      },
      terminated: forget,
    });
    return database;
  }
}
