import { PplError } from '../../common/errors.ts';
import { listOf, quoted } from '../../common/wording.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { datasetName, isDatasetName } from '../dataset-name.ts';
import type { ViewName } from '../view-state.ts';
import { VIEW_NAMES } from '../view-state.ts';
import type { Link, LinkedDataset } from './format.ts';
import { readLink } from './fragment.ts';

interface DataScript {
  readonly name?: string;
  readonly type: string;
  readonly text: string;
}

/** A `<ppl-example>`, whether it is in a page or in a file that is being checked. */
export interface Markup {
  readonly query: string;
  attribute(name: string): string | undefined;
  readonly scripts: readonly DataScript[];
  /** The URL that a `src` is relative to. */
  readonly base: string;
}

/** Takes off the indentation that the page's source gave a text. */
export function dedent(text: string): string {
  const lines = text.split('\n');
  // Text that starts right after its tag has lost the indentation of its first line.
  const margins = lines.slice(1).flatMap((line) => /^[ \t]*(?=\S)/.exec(line)?.[0].length ?? []);
  const margin = lines[0].trim() ? 0 : margins.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return lines
    .map((line) => line.slice(margin))
    .join('\n')
    .replace(/^\n+/, '')
    .replace(/\n\s*$/, '');
}

function wordsOf(markup: Markup, attribute: string): string[] {
  return markup.attribute(attribute)?.match(/\S+/g) ?? [];
}

function viewOf(markup: Markup): ViewName | undefined {
  const given = markup.attribute('view');
  const view = VIEW_NAMES.find((known) => known === given?.toLowerCase());
  if (view || !given) return view;
  throw new PplError('ARGUMENT', `The view must be ${listOf(VIEW_NAMES, 'or')}, not ${quoted(given)}.`);
}

function inline({ name = '', type, text }: DataScript): LinkedDataset {
  if (name && !isDatasetName(name))
    throw new PplError('ARGUMENT', `A data-name has letters, digits, _, - and dots, unlike ${quoted(name)}.`);
  const fileName = `${name || 'data'}${type.endsWith('/csv') ? '.csv' : ''}`;
  return { name, from: 'link', data: new Blob([dedent(text)]), fileName, options: {} };
}

function fetched(src: string, base: string): LinkedDataset {
  if (!URL.canParse(src, base)) throw new PplError('ARGUMENT', `The src ${quoted(src)} is not an address.`);
  const { href, pathname } = new URL(src, base);
  const name = datasetName(pathname.slice(pathname.lastIndexOf('/') + 1).replaceAll('%20', ' '));
  return { name, from: 'url', url: href, options: {} };
}

/** Names the page's own data. If the query knows it by no name, it takes the first name that the query lacks. */
function named(given: readonly LinkedDataset[], others: readonly LinkedDataset[], query: string): LinkedDataset[] {
  const { patterns } = datasetsRead(query);
  const all = [...given, ...others];
  const wanted = patterns.filter((pattern) => isDatasetName(pattern) && !all.some(({ name }) => name === pattern));
  const isAlone = given.length === 1 && given[0].from === 'url' && !patterns.includes(given[0].name);
  return given.map((item) =>
    item.name && !isAlone ? item : { ...item, name: wanted.shift() ?? (item.name || 'data') },
  );
}

/** What an element asks for, in the terms of a link. Its text and attributes outrank those of its `link`. */
export async function readExample(markup: Markup): Promise<Link> {
  const address = markup.attribute('link');
  const link = address ? await readLink(`#${address.slice(address.indexOf('#') + 1)}`) : undefined;
  const query = markup.query || link?.query;
  if (!query) throw new PplError('ARGUMENT', 'It has no query. Write one as the text of <ppl-example>.');
  const samples = wordsOf(markup, 'sample').map((name) => ({ name, from: 'sample' }) as const);
  const others = [...(link?.datasets ?? []), ...samples];
  const own = [...wordsOf(markup, 'src').map((src) => fetched(src, markup.base)), ...markup.scripts.map(inline)];
  const byName = new Map([...others, ...named(own, others, query)].map((dataset) => [dataset.name, dataset]));
  return { ...link, query, datasets: [...byName.values()], view: viewOf(markup) ?? link?.view };
}
