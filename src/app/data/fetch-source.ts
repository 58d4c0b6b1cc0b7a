import { cancelled, PplError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { LoadControl } from '../../worker/types.ts';
import type { DatasetSource } from '../../workspace/format.ts';

function readUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new PplError('ARGUMENT', 'Give a full address that starts with https:// or http://.');
  }
  if (url.username || url.password) {
    throw new PplError('ARGUMENT', 'An address cannot hold a password. Download the file, then add it.');
  }
  return url;
}

function fileNameOf({ pathname, hostname }: URL): string {
  const name = pathname.split('/').findLast(Boolean) ?? hostname;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** A browser does not tell a page why a request failed, so this names the likely causes. */
function explainFailure({ host, protocol, origin }: URL): string {
  if (!navigator.onLine) return `${host} cannot be reached, because this browser is offline.`;
  if (origin === location.origin) return `${host} did not answer. Try again.`;
  const insecure = protocol === 'http:' && location.protocol === 'https:';
  return [
    `This page was not able to read from ${host}.`,
    insecure ? 'Browsers block most http:// addresses on a secure page, so try https://.' : '',
    'If the address opens in a tab of its own, the cause is CORS: a server must send the header',
    'Access-Control-Allow-Origin before another site may read its files. Download the file and add it instead.',
  ].join(' ');
}

async function readBody(response: Response, onProgress: LoadControl['onProgress']): Promise<Blob> {
  const tooBig = new PplError('LIMIT', `A dataset can be at most ${LIMITS.datasetBytes / 2 ** 30} GB.`);
  if (Number(response.headers.get('content-length')) > LIMITS.datasetBytes) throw tooBig;
  let bytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      bytes += chunk.length;
      if (bytes > LIMITS.datasetBytes) throw tooBig;
      onProgress?.(bytes);
      controller.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(counter)).blob().catch(() => {
    throw bytes > LIMITS.datasetBytes ? tooBig : new PplError('DATA', 'The download was cut off. Try again.');
  });
}

/** Downloads a file, sending no cookies and no referrer. */
export async function fetchSource(address: string, { signal, onProgress }: LoadControl = {}): Promise<DatasetSource> {
  const url = readUrl(address.trim());
  const done = new AbortController();
  try {
    const either = AbortSignal.any(signal ? [signal, done.signal] : [done.signal]);
    const response = await fetch(url, { signal: either, credentials: 'omit', referrerPolicy: 'no-referrer' });
    if (!response.ok) {
      const status = `${response.status} ${response.statusText}`.trim();
      throw new PplError('DATA', `${url.host} answered ${status}. Check the address, and that it needs no sign-in.`);
    }
    const data = await readBody(response, onProgress);
    if (/^\s*<(!doctype html|html)/i.test(await data.slice(0, 200).text())) {
      throw new PplError('DATA', 'That address is a web page. Use the link to the file itself, often called "Raw".');
    }
    return { data, fileName: fileNameOf(url), url: url.href, options: {} };
  } catch (error) {
    if (signal?.aborted) throw cancelled();
    throw error instanceof PplError ? error : new PplError('DATA', explainFailure(url));
  } finally {
    // Stops a download that was refused before its end.
    done.abort();
  }
}
