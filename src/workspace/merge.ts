import { type Contents, freeName, HISTORY_LENGTH, newId, type StoredDataset, type StoredQuery } from './format.ts';

interface Merge {
  /** To be stored beside what is there. None of it takes the place of anything. */
  readonly added: Contents;
  readonly renamed: readonly { readonly from: string; readonly to: string }[];
  /** How many settings have another value here, which stays. */
  readonly keptSettings: number;
}

const COMPARED_BYTES = 2 ** 19;

async function sameBytes(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let start = 0; start < a.size; start += COMPARED_BYTES) {
    const parts = await Promise.all([a, b].map((blob) => blob.slice(start, start + COMPARED_BYTES).arrayBuffer()));
    const [left, right] = parts.map((part) => new Uint8Array(part));
    for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  }
  return true;
}

const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Whether it is here already, under its name or under the one that an earlier import gave it. */
async function isAmong(dataset: StoredDataset, others: readonly StoredDataset[]): Promise<boolean> {
  for (const { name, options, data } of others) {
    const isNamesake = name === dataset.name || name.replace(/_\d+$/, '') === dataset.name;
    if (isNamesake && sameJson(options, dataset.options) && (await sameBytes(data, dataset.data))) return true;
  }
  return false;
}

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

/** What an import adds to a workspace. */
export async function merge(here: Contents, incoming: Contents): Promise<Merge> {
  const datasets: StoredDataset[] = [];
  const renamed = [];
  for (const dataset of incoming.datasets) {
    if (await isAmong(dataset, here.datasets)) continue;
    const isTaken = [...here.datasets, ...datasets].some(({ name }) => name === dataset.name);
    const names = [...here.datasets, ...datasets, ...incoming.datasets].map(({ name }) => name);
    const name = isTaken ? freeName(dataset.name, names) : dataset.name;
    if (isTaken) renamed.push({ from: dataset.name, to: name });
    datasets.push({ ...dataset, id: newId(), name });
  }
  const history = incoming.history
    .filter(({ query }) => !here.history.some((run) => run.query === query))
    .sort((a, b) => b.ranAt - a.ranAt)
    .slice(0, Math.max(0, HISTORY_LENGTH - here.history.length))
    .map((run) => ({ ...run, id: newId() }));
  const values = new Map(here.settings.map(({ id, value }) => [id, value]));
  const settings = incoming.settings.filter(({ id }) => !values.has(id));
  const differing = incoming.settings.filter(({ id, value }) => values.has(id) && !sameJson(values.get(id), value));
  const [tabs, saved] = [newQueries(here.tabs, incoming.tabs), newQueries(here.saved, incoming.saved)];
  return { added: { datasets, tabs, saved, history, settings }, renamed, keptSettings: differing.length };
}
