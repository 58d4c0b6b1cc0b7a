import { PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { chunksOf, counted, startsWith } from '../../ingest/containers/chunks.ts';
import { gunzip } from '../../ingest/containers/gunzip.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import { parses } from '../../language/parse.ts';
import { checkHeader, checkQuery, damaged } from './check.ts';
import { LINK_VERSION, type Link, type LinkedDataset } from './format.ts';

const GZIP = '\x1f\x8b';
const NEWLINE = 10;
/** What a chat or a mail program takes for part of a link that ends a sentence. None of it is base64url. */
const TRAILING_PUNCTUATION = /(?:[.,;:!?)\]'"*>]|%22|%3E|%27|%20){1,8}$/i;

function checkSize(bytes: number): void {
  if (bytes <= LIMITS.linkBytes) return;
  throw new PplError('LIMIT', `A link can hold at most ${LIMITS.linkBytes / 1e6} MB, after decompression.`);
}

/** Decompresses gzip, and stops at the limit of a link however much more would come. */
async function unzip(packed: Blob | Uint8Array): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for await (const part of counted(gunzip(chunksOf(packed)), checkSize)) parts.push(new Uint8Array(part));
  return new Blob(parts);
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

async function isZipped(data: Blob): Promise<boolean> {
  return startsWith(await bytesOf(data.slice(0, GZIP.length)), GZIP);
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
}

/** Writes a list in `unfitAsNull` as `true` or nothing where that says the same, since version 1 has only those. */
function inOldestTerms({ unfitAsNull, ...options }: ReadOptions): ReadOptions {
  if (unfitAsNull === undefined) return options;
  if (typeof unfitAsNull === 'boolean') return { ...options, unfitAsNull };
  const isListed = Object.keys(options.types ?? {}).map((field) => unfitAsNull.includes(field));
  if (!isListed.includes(true)) return options;
  return { ...options, unfitAsNull: isListed.includes(false) ? unfitAsNull : true };
}

/** The oldest version that can hold the link, so that it opens in as many releases as it can. */
function versionOf({ step, graph, onCluster, datasets, settings }: Link): number {
  const listsFields = datasets.some((dataset) => 'options' in dataset && Array.isArray(dataset.options.unfitAsNull));
  return step !== undefined || graph || onCluster || listsFields || settings?.version || settings?.silence ? 2 : 1;
}

/** Writes a link as a URL's fragment, with its `#`. It rejects a link that could not be opened. */
export async function writeLink(given: Link): Promise<string> {
  const link = {
    ...given,
    settings: given.settings && Object.fromEntries(Object.entries(given.settings).filter(([, value]) => value !== '')),
    datasets: given.datasets.map((each) =>
      'options' in each ? { ...each, options: inOldestTerms(each.options) } : each,
    ),
  };
  const files: Blob[] = [];
  const datasets: object[] = [];
  for (const dataset of link.datasets) {
    if (dataset.from === 'link') {
      const { data, ...rest } = dataset;
      const file = (await isZipped(data)) ? await unzip(data) : data;
      files.push(file);
      datasets.push({ ...rest, size: file.size });
    } else datasets.push(dataset);
  }
  const header = JSON.stringify({ ...link, datasets });
  checkHeader(JSON.parse(header));
  const whole = new Blob([header, '\n', ...files]);
  checkSize(whole.size);
  const packed = await new Response(whole.stream().pipeThrough(new CompressionStream('gzip'))).blob();
  return `#v${versionOf(link)}=${toBase64Url(await bytesOf(packed))}`;
}

/** Decodes percent escapes. A `%` that starts no valid escape stands for itself, as in `like(name, 'a%')`. */
function unescapeQuery(text: string): string {
  return text.replace(/%[0-7][\da-f]|%[c-f][\da-f](%[89ab][\da-f]){1,3}/gi, (escaped) => {
    try {
      return decodeURIComponent(escaped);
    } catch {
      return escaped;
    }
  });
}

async function unpack(text: string): Promise<Blob> {
  const stray = /[^\w-]/.exec(text);
  if (stray) throw damaged(`character ${stray.index + 1} of its data does not belong there`);
  try {
    return await unzip(fromBase64Url(text));
  } catch (error) {
    throw error instanceof PplError && error.code === 'LIMIT' ? error : damaged('it was cut off or changed on its way');
  }
}

async function readContents(whole: Blob): Promise<Link> {
  let offset = (await bytesOf(whole)).indexOf(NEWLINE) + 1;
  const json = await new Response(whole.slice(0, offset)).json().catch(() => {
    throw damaged('it does not start with a line of JSON');
  });
  const header = checkHeader(json);
  const datasets: LinkedDataset[] = [];
  for (const dataset of header.datasets) {
    if (dataset.from !== 'link') {
      datasets.push(dataset);
      continue;
    }
    const { size, ...rest } = dataset;
    const data = whole.slice(offset, offset + size);
    offset += size;
    // The loader would unpack it, past the limit of a link.
    if (await isZipped(data)) throw damaged(`dataset ${datasets.length + 1} is compressed twice`);
    datasets.push({ ...rest, data });
  }
  if (offset !== whole.size) throw damaged(`it should hold ${offset} bytes, but holds ${whole.size}`);
  return { ...header, datasets };
}

/** Reads a URL's fragment, with its `#`. Every rejection is a `PplError` that says what to do. */
export async function readLink(fragment: string): Promise<Link> {
  if (fragment.startsWith('#q=')) {
    const query = checkQuery(unescapeQuery(fragment.slice('#q='.length)));
    if (!query.trim()) throw damaged('it has no query after #q=');
    const withoutStop = query.replace(/[.,;!?]$/, '');
    return { query: !parses(query) && parses(withoutStop) ? withoutStop : query, datasets: [] };
  }
  const [start = '', version] = /^#v([1-9]\d{0,3})(?:=|$)/.exec(fragment) ?? [];
  if (!version) throw damaged(`it should start with #v1=, #v${LINK_VERSION}= or #q=`);
  if (Number(version) > LINK_VERSION) {
    const problem = `This link has format version ${version}, from a newer playground.`;
    throw new PplError('DATA', `${problem} Reload this page to update, or open the link where it was made.`);
  }
  return readContents(await unpack(fragment.slice(start.length).replace(TRAILING_PUNCTUATION, '')));
}
