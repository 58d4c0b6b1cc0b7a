import { PplError } from '../../common/errors.ts';
import { formatCount } from '../../common/wording.ts';
import { controlValuesOf } from '../../engine/settings/controls.ts';
import type { Link, LinkedDataset, LinkView } from '../../workspace/link/format.ts';
import { writeLink } from '../../workspace/link/fragment.ts';
import { isSigned } from '../../workspace/link/is-signed.ts';
import type { Dataset } from '../data/datasets.ts';
import type { Playground } from '../playground.ts';

/** How a dataset reaches the reader. */
export type Way = LinkedDataset['from'];

/** Browsers open longer ones, but nothing that people send links with does. */
const MAX_LENGTH_WITH_DATA = 200_000;

/** The usual one first. */
export function waysOf({ isSample, url }: Pick<Dataset, 'isSample' | 'url'>): readonly Way[] {
  if (isSample) return ['sample'];
  return url && !isSigned(url) ? ['url', 'link', 'reader'] : ['link', 'reader'];
}

export function linked({ name, url = '', data, fileName, options }: Dataset, from: Way): LinkedDataset {
  if (from === 'url') return { name, from, url, options };
  return from === 'link' ? { name, from, data, fileName, options } : { name, from };
}

/** What is on screen, but for the data. */
export function sceneOf({ editor, settings, highlighting, views }: Playground): Omit<Link, 'datasets'> {
  const { tab, chart } = views.state;
  const highlight = Object.entries(highlighting.state.options).filter(([, value]) => value !== '');
  return {
    query: editor.state.query,
    settings: controlValuesOf(settings.state),
    highlight: Object.fromEntries(highlight),
    view: tab.toLowerCase() as LinkView,
    ...(Object.keys(chart).length > 0 && { chart }),
  };
}

export function holdsData({ datasets }: Link): boolean {
  return datasets.some(({ from }) => from === 'link');
}

/** Rejects with `LIMIT` if the data is too big to send. */
export async function fragmentOf(link: Link): Promise<string> {
  const fragment = await writeLink(link);
  if (fragment.length <= MAX_LENGTH_WITH_DATA || !holdsData(link)) return fragment;
  const [length, most] = [fragment.length, MAX_LENGTH_WITH_DATA].map(formatCount);
  throw new PplError('LIMIT', `The link would have ${length} characters, and can have ${most}.`);
}
