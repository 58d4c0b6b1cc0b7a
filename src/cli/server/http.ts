import type { IncomingMessage, ServerResponse } from 'node:http';
import { gunzipSync } from 'node:zlib';

/** The largest request body, which fits the longest query however it is escaped. */
const MAX_BODY_BYTES = 2 * 2 ** 20;
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export const JSON_TYPE = 'application/json; charset=UTF-8';

type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void> | void;

export interface HttpRoute {
  readonly method: 'GET' | 'POST';
  readonly answer: Handler;
}

/** An error that is sent as an HTTP response, in OpenSearch's shape. */
export class HttpError extends Error {
  readonly status: number;
  readonly members: object;

  constructor(status: number, message: string, members: object = {}) {
    super(message);
    this.status = status;
    this.members = members;
  }

  send(response: ServerResponse): void {
    const { status, message, members } = this;
    const error = { type: 'IllegalArgumentException', reason: message, details: message, ...members };
    response.writeHead(status, { 'content-type': JSON_TYPE }).end(`${JSON.stringify({ error, status }, null, 2)}\n`);
  }
}

/**
 * Guards against cross-site requests and DNS rebinding: any web page can send requests to this machine, and can point a
 * name of its own at it.
 */
export function checkSender({ headers }: IncomingMessage): void {
  const { host = '', origin } = headers;
  if (!LOOPBACK.test(host)) throw new HttpError(403, 'The Host header must be 127.0.0.1 or localhost.');
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new HttpError(403, 'The Origin header is that of another site, which may not use this server.');
  }
  // A script or an image is fetched with no Origin.
  const isForeign = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  // A followed link loses its destination when the page's service worker passes it on. Only a navigation has that mode.
  const isRelayedLink = headers['sec-fetch-mode'] === 'navigate' && headers['sec-fetch-dest'] === 'empty';
  if (isForeign && headers['sec-fetch-dest'] !== 'document' && !isRelayedLink) {
    throw new HttpError(403, 'Another site may link to this server, but may not load from it.');
  }
}

export async function readBody(request: IncomingMessage): Promise<string> {
  const tooBig = new HttpError(413, `A request's body can be at most ${MAX_BODY_BYTES / 2 ** 20} MB.`);
  const body = await new Promise<Buffer>((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // The rest is read and dropped, or a client that is still writing would never see the answer.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) reject(tooBig);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks))).on('error', reject);
  });
  if (request.headers['content-encoding'] !== 'gzip') return body.toString();
  try {
    return gunzipSync(body, { maxOutputLength: MAX_BODY_BYTES }).toString();
  } catch (error) {
    throw error instanceof RangeError ? tooBig : new HttpError(400, 'The body is not valid gzip.');
  }
}

/** Returns a signal that aborts when the client stops waiting. */
export function whileOpen(response: ServerResponse): AbortSignal {
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  return controller.signal;
}
