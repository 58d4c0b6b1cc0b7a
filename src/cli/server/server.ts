import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PplError } from '../../common/errors.ts';
import { toHttpError } from './failures.ts';
import { checkSender, HttpError, type HttpRoute } from './http.ts';

const HOST = '127.0.0.1';
/** The default ports, always tried in the same order, because the browser keeps a workspace for each port. */
const USUAL_PORTS = Array.from({ length: 20 }, (_, index) => 7750 + index);

const HEADERS = {
  'cache-control': 'no-store',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'SAMEORIGIN',
};

type Routes = (path: string) => HttpRoute | undefined;

async function answer(routes: Routes, request: IncomingMessage, response: ServerResponse): Promise<void> {
  for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
  checkSender(request);
  if (!request.url?.startsWith('/')) throw new HttpError(400, 'The request must name a path.');
  const url = new URL(`http://${HOST}${request.url}`);
  const route = routes(url.pathname) ?? routes(url.pathname.replace(/\/$/, ''));
  if (!route) throw new HttpError(404, `There is nothing at ${url.pathname}. Queries go to POST /_plugins/_ppl.`);
  if ((request.method === 'HEAD' ? 'GET' : request.method) !== route.method) {
    response.setHeader('allow', route.method);
    throw new HttpError(405, `${url.pathname} takes ${route.method}, not ${request.method}.`);
  }
  await route.answer(request, response, url);
}

/** Serves on loopback until the process ends, and gives the address. */
export async function listen(routes: Routes, port?: number): Promise<string> {
  const server = createServer((request, response) =>
    answer(routes, request, response).catch((error) =>
      response.headersSent ? response.destroy() : toHttpError(error).send(response),
    ),
  );
  let cause = '';
  for (const candidate of port === undefined ? USUAL_PORTS : [port]) {
    try {
      await once(server.listen(candidate, HOST), 'listening');
      return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      cause = `Port ${candidate} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`}.`;
    }
  }
  throw new PplError('ARGUMENT', `${cause} Choose another with --port.`);
}
