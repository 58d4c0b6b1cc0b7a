import { withDatasetsRenamed } from '../language/datasets-read.ts';
import type { StoredTab } from './format.ts';
import { type Contents, freeName, HISTORY_LENGTH, newId, type StoredDataset, type StoredQuery } from './format.ts';
import { placeAmong } from './same-data.ts';

interface Merge {
  /** To be stored beside what is there. None of it takes the place of anything. */
  readonly added: Contents;
  readonly renamed: readonly { readonly from: string; readonly to: string }[];
  /** How many settings have another value here, which stays. */
  readonly keptSettings: number;
}

const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function newQueries<Query extends StoredQuery>(here: readonly Query[], incoming: readonly Query[]): Query[] {
  const titles = new Set(here.map(({ title }) => title));
  const isHere = ({ title, query }: Query): boolean =>
    here.some((other) => other.query === query && other.title.startsWith(title));
  return incoming
    .filter((item) => !isHere(item))
    .map((item) => {
      const title = freeName(item.title, titles);
      titles.add(title);
      return { ...item, id: newId(), title };
    });
}

/** A dataset as a new record, which no record of this workspace can be mistaken for. */
function withNewIds(dataset: StoredDataset): StoredDataset {
  const id = newId();
  return { ...dataset, id, datasetId: id };
}

/** An imported tab that reads the same data as before, under the names that it has here. */
function followingNames(
  tab: StoredTab,
  lent: readonly StoredDataset[],
  newNames: ReadonlyMap<string, string>,
): StoredTab {
  const { query, lastRun, link } = tab;
  // A link's own datasets keep their names, since only its tab sees them.
  const kept = [...lent.filter(({ linkId }) => linkId === link?.id).map(({ name }) => name), ...(link?.samples ?? [])];
  const names = new Map([...newNames].filter(([name]) => !kept.includes(name)));
  const renamed = (list: readonly string[]): string[] => list.map((name) => names.get(name) ?? name);
  return {
    ...tab,
    query: withDatasetsRenamed(query, names),
    ...(lastRun && { lastRun: withDatasetsRenamed(lastRun, names) }),
    ...(link && { link: { ...link, names: renamed(link.names), missing: renamed(link.missing) } }),
  };
}

/** What an import adds to a workspace. Neither of the two holds anything that was removed. */
export async function merge(here: Contents, incoming: Contents): Promise<Merge> {
  const own = here.datasets.filter(({ linkId }) => !linkId);
  const lent = incoming.datasets.filter(({ linkId }) => linkId);
  const arriving = incoming.datasets.filter(({ linkId }) => !linkId);
  const datasets: StoredDataset[] = [];
  const newNames = new Map<string, string>();
  for (const dataset of arriving) {
    const reserved = arriving.map(({ name }) => name).filter((name) => name !== dataset.name);
    const { name, isNew } = await placeAmong(dataset, [...own, ...datasets], reserved);
    if (name !== dataset.name) newNames.set(dataset.name, name);
    if (isNew) datasets.push({ ...withNewIds(dataset), name });
  }
  const following = <Item extends { readonly query: string }>(item: Item): Item => ({
    ...item,
    query: withDatasetsRenamed(item.query, newNames),
  });

  const incomingTabs = incoming.tabs.map((tab) => followingNames(tab, lent, newNames));
  const tabs = newQueries(here.tabs, incomingTabs).map((tab) => {
    if (!tab.link) return tab;
    const [oldId, linkId] = [tab.link.id, newId()];
    datasets.push(...lent.filter((each) => each.linkId === oldId).map((each) => ({ ...withNewIds(each), linkId })));
    return { ...tab, link: { ...tab.link, id: linkId } };
  });

  const history = incoming.history
    .map(following)
    .filter(({ query }) => !here.history.some((run) => run.query === query))
    .sort((a, b) => b.ranAt - a.ranAt)
    .slice(0, Math.max(0, HISTORY_LENGTH - here.history.length))
    .map((run) => ({ ...run, id: newId() }));
  const values = new Map(here.settings.map(({ id, value }) => [id, value]));
  const settings = incoming.settings.filter(({ id }) => !values.has(id));
  const differing = incoming.settings.filter(({ id, value }) => values.has(id) && !sameJson(values.get(id), value));
  const saved = newQueries(here.saved, incoming.saved.map(following));
  const renamed = [...newNames].map(([from, to]) => ({ from, to }));
  return { added: { datasets, tabs, saved, history, settings }, renamed, keptSettings: differing.length };
}
