import { PplError } from '../../common/errors.ts';
import { listOf, quoted } from '../../common/wording.ts';
import { datasetName } from '../../workspace/datasetName.ts';
import { datasetPatterns } from '../../workspace/link/datasetsRead.ts';
import { LINK_VIEWS, type Link, type LinkedDataset, type LinkView } from '../../workspace/link/format.ts';
import { readLink } from '../../workspace/link/fragment.ts';
import { isDatasetName } from '../../workspace/shapes.ts';

/** Highlighters end a line with a `<br>` or a block of its own, as well as with a newline. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches('script, style, button')) return '';
  const text = [...node.childNodes].map(textOf).join('');
  return node.matches('br, div, p') && !text.endsWith('\n') ? `${text}\n` : text;
}

/** Takes off the indentation that the page's source gave a text. */
function dedent(text: string): string {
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

export function queryOf(element: Element): string {
  return dedent(textOf(element.querySelector('pre') ?? element)).trim();
}

function wordsOf(element: Element, attribute: string): string[] {
  return element.getAttribute(attribute)?.match(/\S+/g) ?? [];
}

function viewOf(element: Element): LinkView | undefined {
  const given = element.getAttribute('view');
  const view = LINK_VIEWS.find((known) => known === given?.toLowerCase());
  if (view || !given) return view;
  throw new PplError('ARGUMENT', `The view must be ${listOf(LINK_VIEWS, 'or')}, not ${quoted(given)}.`);
}

function inline(script: HTMLScriptElement): LinkedDataset {
  const { name = '' } = script.dataset;
  if (name && !isDatasetName(name))
    throw new PplError('ARGUMENT', `A data-name has letters, digits, _, - and dots, unlike ${quoted(name)}.`);
  const fileName = `${name || 'data'}${script.type.endsWith('/csv') ? '.csv' : ''}`;
  return { name, from: 'link', data: new Blob([dedent(script.text)]), fileName, options: {} };
}

function fetched(src: string): LinkedDataset {
  if (!URL.canParse(src, document.baseURI)) throw new PplError('ARGUMENT', `The src ${quoted(src)} is not an address.`);
  const { href, pathname } = new URL(src, document.baseURI);
  const name = datasetName(pathname.slice(pathname.lastIndexOf('/') + 1).replaceAll('%20', ' '));
  return { name, from: 'url', url: href, options: {} };
}

/** The page's own data, when the query knows it by no name, takes the first name that the query is short of. */
function named(given: readonly LinkedDataset[], others: readonly LinkedDataset[], query: string): LinkedDataset[] {
  const patterns = [...new Set(datasetPatterns(query))];
  const all = [...given, ...others];
  const wanted = patterns.filter((pattern) => isDatasetName(pattern) && !all.some(({ name }) => name === pattern));
  const isAlone = given.length === 1 && given[0].from === 'url' && !patterns.includes(given[0].name);
  return given.map((item) =>
    item.name && !isAlone ? item : { ...item, name: wanted.shift() ?? (item.name || 'data') },
  );
}

/** What an element asks for, in the terms of a link. Its text and attributes outrank those of its `link`. */
export async function readMarkup(element: Element): Promise<Link> {
  const address = element.getAttribute('link');
  const link = address ? await readLink(`#${address.slice(address.indexOf('#') + 1)}`) : undefined;
  const query = queryOf(element) || link?.query;
  if (!query) throw new PplError('ARGUMENT', 'It has no query. Write one as the text of <ppl-example>.');
  const samples = wordsOf(element, 'sample').map((name) => ({ name, from: 'sample' }) as const);
  const others = [...(link?.datasets ?? []), ...samples];
  const own = [...wordsOf(element, 'src').map(fetched), ...[...element.querySelectorAll('script')].map(inline)];
  const byName = new Map([...others, ...named(own, others, query)].map((dataset) => [dataset.name, dataset]));
  return { ...link, query, datasets: [...byName.values()], view: viewOf(element) ?? link?.view };
}
