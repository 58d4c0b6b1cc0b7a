import type { Json } from '../common/json.ts';
import type { SchemaColumn } from '../engine/api.ts';
import type { ReadOptions } from '../ingest/read-options.ts';

/** Of the database and of the workspace file. See docs/workspace.md before changing any type here. */
export const FORMAT_VERSION = 1;

export const WORKSPACE_EXTENSION = '.pplworkspace';
export const HISTORY_LENGTH = 200;

/** All that is needed to load a dataset again. */
export interface DatasetSource {
  /** The bytes as they came, so that what is stored does not depend on the engine. */
  readonly data: Blob;
  readonly fileName: string;
  /** Where the bytes were fetched from, if they were. */
  readonly url?: string;
  readonly options: ReadOptions;
}

export interface StoredDataset extends DatasetSource {
  /** Stands for the bytes: other bytes get another id. */
  readonly id: string;
  readonly name: string;
  readonly createdAt: number;
  /** These two let the page list a dataset without reading it. */
  readonly rowCount: number;
  readonly fields: readonly SchemaColumn[];
}

export interface StoredQuery {
  readonly id: string;
  readonly title: string;
  readonly query: string;
  readonly createdAt: number;
}

export interface StoredTab extends StoredQuery {
  readonly changedAt: number;
  /** The text is the user's own, and not one that the page put there. */
  readonly edited: boolean;
}

interface StoredRun {
  readonly id: string;
  readonly query: string;
  readonly ranAt: number;
  readonly rowCount: number;
}

interface StoredSetting {
  readonly id: string;
  readonly value: Json;
}

export interface Items {
  readonly datasets: StoredDataset;
  readonly tabs: StoredTab;
  readonly saved: StoredQuery;
  readonly history: StoredRun;
  readonly settings: StoredSetting;
}

export type ItemKind = keyof Items;
export type Contents = { readonly [K in ItemKind]: readonly Items[K][] };

export const ITEM_KINDS: readonly ItemKind[] = ['datasets', 'tabs', 'saved', 'history', 'settings'];

/** `crypto.randomUUID` is missing on a page served over plain HTTP. */
export function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('-');
}

/** `wanted`, or else the first of `wanted_2`, `wanted_3`… that is not taken. */
export function freeName(wanted: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  let name = wanted;
  for (let copy = 2; names.has(name); copy++) name = `${wanted}_${copy}`;
  return name;
}
