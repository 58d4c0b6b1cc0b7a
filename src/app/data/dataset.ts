import { namePattern } from '../../common/name-pattern.ts';
import type { LoadReport } from '../../ingest/report.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import type { DatasetSource, StoredDataset, StoredLink } from '../../workspace/format.ts';
import { newId, timeStamp } from '../../workspace/format.ts';
/** A dataset of the page. Only those that are neither samples nor served are stored. */
export interface Dataset extends StoredDataset {
  /** Changing a sample makes a dataset of the user's own. */
  readonly isSample?: boolean;
  /** It is one of the files that the `ppl-playground` command serves. */
  readonly isServed?: boolean;
  /** Absent while the worker does not hold it. */
  readonly report?: LoadReport;
}

/** Where a file goes. */
export interface Destination {
  readonly name: string;
  /**
   * The dataset that it replaces: the one with this `datasetId`, or the user's own of that name, or none. If the name is
   * taken by one that it does not replace, it gets a number.
   */
  readonly replaces: { readonly datasetId: string } | 'namesake' | 'nothing';
  /** It is read without the choices that were made for the dataset that it replaces. */
  readonly dropsChoices?: boolean;
}

export const isOwn = ({ isSample, isServed, linkId }: Dataset): boolean => !isSample && !isServed && !linkId;

export function toStored({ isSample: _, isServed: __, report: ___, ...stored }: Dataset): StoredDataset {
  return stored;
}

/** The first record of a new dataset, before it has been read. */
export function newDataset(name: string, source: DatasetSource): Dataset {
  const id = newId();
  return { ...source, id, datasetId: id, name, createdAt: timeStamp(), rowCount: 0, fields: [] };
}

/**
 * The datasets that a tab sees, each name once. Those of its link come first, and the link's wildcards match only what
 * they matched for the sender. No other tab sees a link's datasets.
 */
export function visibleTo(link: StoredLink | undefined, all: readonly Dataset[]): Dataset[] {
  const wildcards = link?.wildcards.map(namePattern) ?? [];
  const isHidden = ({ name }: Dataset): boolean => !link?.names.includes(name) && wildcards.some((fits) => fits(name));
  const isOfLink = ({ linkId, isSample, name }: Dataset): boolean =>
    link !== undefined && (isSample ? link.samples.includes(name) : linkId === link.id);
  const ranked = [...all.filter(isOfLink), ...all.filter((dataset) => !dataset.linkId && !isHidden(dataset))];
  const names = new Set<string>();
  return ranked.filter(({ name }) => !names.has(name) && names.add(name));
}

export function readBy(query: string, datasets: readonly Dataset[]): Dataset[] {
  const read = datasetsRead(query);
  return datasets.filter(({ name }) => read.includes(name));
}
