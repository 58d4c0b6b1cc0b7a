import type { Json } from '../common/json.ts';
import type { SchemaColumn } from '../engine/api.ts';
import type { ControlValues } from '../engine/settings/controls.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { ViewState } from './view-state.ts';

// The records of the database and of the workspace file. See docs/workspace.md before changing any type here.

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

/** Marks a record that is in Recently removed. */
export interface Removal {
  readonly at: number;
  /** Something else took its place: another file under a dataset's name, or another text in a tab. */
  readonly wasReplaced?: boolean;
}

export interface StoredDataset extends DatasetSource {
  /** Stands for this record and its bytes. A file that replaces the dataset gets another. */
  readonly id: string;
  /** Stands for the dataset, through every rename, change of type and replacement. */
  readonly datasetId: string;
  /** The id of the link that brought it. Only the tabs of that link see it. */
  readonly linkId?: string;
  readonly removed?: Removal;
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

/** What a tab remembers of the link that opened it, so that its query goes on reading what the sender's read. */
export interface StoredLink {
  readonly id: string;
  /** The datasets that the sender's query read. Its wildcards match no others. */
  readonly names: readonly string[];
  readonly wildcards: readonly string[];
  /** Those of `names` that are samples, whatever the reader has under these names. */
  readonly samples: readonly string[];
  /** Those of `names` that it came without. */
  readonly missing: readonly string[];
  /** It came in a workspace file, whose datasets became the reader's own. */
  readonly isImported?: boolean;
}

export interface StoredTab extends StoredQuery {
  readonly view?: ViewState;
  /** The query settings that apply in this tab in place of the user's own. */
  readonly settings?: Partial<ControlValues>;
  readonly link?: StoredLink;
  /** The text whose result or error the tab shows. */
  readonly lastRun?: string;
  readonly removed?: Removal;
  /** For a draft that was overwritten: the id of its tab. */
  readonly draftOf?: string;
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

/** Makes a random id without `crypto.randomUUID`, which is missing on a page served over plain HTTP. */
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

let lastStamp = 0;

/**
 * The time in milliseconds, but later than any that it gave before, so that it also orders the records of one moment.
 */
export function timeStamp(): number {
  lastStamp = Math.max(Date.now(), lastStamp + 1);
  return lastStamp;
}
