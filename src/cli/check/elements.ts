import { relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { PplError } from '../../common/errors.ts';
import { dedent, type Markup } from '../../workspace/link/example.ts';
import type { LinkedDataset } from '../../workspace/link/format.ts';
import { type Input, readBytes } from '../inputs.ts';

const ATTRIBUTES = `((?:"[^"]*"|'[^']*'|[^'">])*)`;
const OPENING = new RegExp(`<ppl-example(?=[\\s>])${ATTRIBUTES}>`, 'gi');
const SCRIPT = new RegExp(`<script${ATTRIBUTES}>(.*?)</script>`, 'gis');
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: '\u00a0' };

function decoded(html: string): string {
  return html.replace(/&(?:(lt|gt|amp|quot|apos|nbsp)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

function attributesOf(text: string): Map<string, string> {
  const pairs = [...text.matchAll(/([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g)];
  return new Map(
    pairs.map(([, name, double, single, bare]) => [name.toLowerCase(), decoded(double ?? single ?? bare)]),
  );
}

function markupOf(attributes: string, content: string, path: string): Markup {
  const given = attributesOf(attributes);
  const scripts = [...content.matchAll(SCRIPT)].map(([, own, text]) => {
    const found = attributesOf(own);
    return { name: found.get('data-name'), type: found.get('type') ?? '', text };
  });
  const rest = content.replace(SCRIPT, '').replace(/<!--.*?-->/gs, '');
  const html = /<pre\b.*?<\/pre>/is.exec(rest)?.[0] ?? rest;
  const query = dedent(decoded(html.replace(/<br\b[^>]*>/gi, '\n').replace(/<\/?[a-z][^>]*>/gi, ''))).trim();
  return { query, attribute: (name) => given.get(name), scripts, base: pathToFileURL(path).href };
}

/** Each `<ppl-example>` of a file that is not in a comment, and where it starts. */
export function readElements(source: string, path: string): { from: number; markup: Markup }[] {
  return [...source.matchAll(OPENING)].flatMap(({ 0: tag, 1: attributes, index: from }) => {
    if (source.lastIndexOf('<!--', from) > source.lastIndexOf('-->', from)) return [];
    const [content] = source.slice(from + tag.length).split(/<\/ppl-example>/i, 1);
    return { from, markup: markupOf(attributes, content, path) };
  });
}

/**
 * Resolves an example's dataset to its bytes. Nothing is fetched, and a document cannot name a file outside the current
 * folder.
 */
export async function inputOf(dataset: LinkedDataset, shared: ReadonlyMap<string, Input>): Promise<Input> {
  const { name } = dataset;
  if (dataset.from === 'link')
    return { name, fileName: dataset.fileName, data: dataset.data, readOptions: dataset.options };
  const readOptions = dataset.from === 'url' ? dataset.options : undefined;
  if (dataset.from === 'url' && dataset.url.startsWith('file:///')) {
    const file = fileURLToPath(dataset.url);
    const fileName = relative('.', file);
    if (file.startsWith(resolve('.') + sep)) return { name, fileName, data: await readBytes(fileName), readOptions };
  }
  const given = shared.get(name);
  if (given) return { ...given, readOptions: { ...given.readOptions, ...readOptions } };
  if (dataset.from === 'sample') throw new PplError('NOT_FOUND', `There is no sample ${name}.`);
  throw new PplError('NOT_FOUND', `The data of ${name} is not under this folder. Give it with --data ${name}=FILE.`);
}
