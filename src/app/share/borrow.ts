import { PplError } from '../../common/errors.ts';
import { namePattern } from '../../common/name-pattern.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { type DatasetSource, newId } from '../../workspace/format.ts';
import type { Link, LinkedDataset } from '../../workspace/link/format.ts';
import type { OverlayLayer } from '../data/dataset-overlay.ts';
import type { Dataset } from '../data/datasets.ts';
import { fetchSource } from '../data/fetch-source.ts';
import type { Playground } from '../playground.ts';
import type { Downloads } from './link-opener.ts';

export type RemoteDataset = Extract<LinkedDataset, { from: 'url' }>;

export interface Borrowed {
  readonly loan: OverlayLayer;
  /** The datasets that the query reads and the link did not bring. */
  readonly missing: readonly string[];
}

function lent(name: string, source: DatasetSource): Dataset {
  return { ...source, id: newId(), name, createdAt: Date.now(), rowCount: 0, fields: [], isLent: true };
}

async function lentSample(name: string): Promise<Dataset> {
  const sample = (await import('../../learn/samples/index.ts')).samples.find((known) => known.name === name);
  if (!sample)
    throw new PplError(
      'DATA',
      `This link needs the sample ${name}, from a newer playground. Reload this page to update.`,
    );
  const data = new Blob([sample.ndjson()]);
  return { ...lent(name, { data, fileName: `${name}.ndjson`, options: {} }), isSample: true };
}

/** Gathers a link's data. Nothing is fetched from another site but through `ask`. */
export async function borrow(
  { datasets }: Playground,
  link: Link,
  ask: (datasets: readonly RemoteDataset[]) => Promise<Downloads>,
): Promise<Borrowed> {
  const remote = link.datasets.filter((dataset) => dataset.from === 'url');
  const foreign = remote.filter(({ url }) => new URL(url).origin !== location.origin);
  const downloads = foreign.length > 0 ? await ask(foreign) : new Map<string, DatasetSource>();
  await datasets.settled();

  async function gather(dataset: LinkedDataset): Promise<Dataset | undefined> {
    const { name } = dataset;
    if (dataset.from === 'reader') return undefined;
    if (dataset.from === 'sample') return datasets.findUnlent(name)?.isSample ? undefined : lentSample(name);
    const { options } = dataset;
    if (dataset.from === 'link') return lent(name, { data: dataset.data, fileName: dataset.fileName, options });
    const source = foreign.includes(dataset) ? downloads.get(dataset.url) : await fetchSource(dataset.url);
    return source && lent(name, { ...source, options });
  }

  const gathered = await Promise.all(link.datasets.map(gather));
  const missing = link.datasets.filter(({ from }, index) => from !== 'sample' && !gathered[index]);
  const named = new Set(link.datasets.map(({ name }) => name));
  const wildcards = datasetsRead(link.query).patterns.filter((pattern) => named.size > 0 && pattern.includes('*'));
  const tests = wildcards.map((pattern) => namePattern(pattern));
  const hides = (name: string): boolean => !named.has(name) && tests.some((matches) => matches(name));
  return {
    loan: { datasets: gathered.filter((dataset) => dataset !== undefined), hides },
    missing: missing.map(({ name }) => name),
  };
}
