import { PplError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import { stepsOf } from '../../editor/steps.ts';
import type { Link, LinkedDataset } from '../../workspace/link/format.ts';
import { writeLink } from '../../workspace/link/fragment.ts';
import { isSigned } from '../../workspace/link/is-signed.ts';
import type { Dataset } from '../data/dataset.ts';
import type { QueryTab } from '../tabs/query-tab.ts';

/** How a dataset reaches the reader. */
export type Way = LinkedDataset['from'];

/** The longest link that holds data. Browsers open longer ones, but chat and mail programs do not. */
const MAX_LENGTH_WITH_DATA = 200_000;

/** The ways in which a dataset can reach the reader, the default first. */
export function waysOf({ isSample, url }: Pick<Dataset, 'isSample' | 'url'>): readonly Way[] {
  if (isSample) return ['sample'];
  return url && !isSigned(url) ? ['url', 'link', 'reader'] : ['link', 'reader'];
}

export function linked({ name, url = '', data, fileName, options }: Dataset, from: Way): LinkedDataset {
  if (from === 'url') return { name, from, url, options };
  return from === 'link' ? { name, from, data, fileName, options } : { name, from };
}

/** What is on screen, but for the data. */
export function sceneOf(tab: QueryTab, isOnCluster = false): Omit<Link, 'datasets'> {
  const {
    query,
    view: { view = 'table', chart = {}, graph = {}, highlight, step, onCluster },
  } = tab.state;
  const typed = Object.entries({ on: true, ...highlight }).filter(([, value]) => value !== '');
  return {
    query,
    settings: tab.settings,
    highlight: Object.fromEntries(typed),
    view,
    ...((isOnCluster || onCluster) && { onCluster: true }),
    ...(Object.keys(chart).length > 0 && { chart }),
    ...(view === 'graph' && Object.keys(graph).length > 0 && { graph }),
    // The steps on screen are those of the text that was run.
    ...(step !== undefined && stepsOf(query, tab.stepper.state)[step] && { step }),
  };
}

export function holdsData({ datasets }: Link): boolean {
  return datasets.some(({ from }) => from === 'link');
}

/** Rejects with `LIMIT` if the data is too big to send. */
export async function fragmentOf(link: Link): Promise<string> {
  const fragment = await writeLink(link);
  if (fragment.length <= MAX_LENGTH_WITH_DATA || !holdsData(link)) return fragment;
  const [length, max] = [fragment.length, MAX_LENGTH_WITH_DATA].map(formatCount);
  throw new PplError('LIMIT', `The link would have ${length} characters, and can have ${max}.`);
}
