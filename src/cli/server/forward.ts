import { pipeline } from 'node:stream/promises';
import { requestAt } from '../../cluster/requests.ts';
import { whyUnreachable } from '../unreachable.ts';
import { HttpError, type HttpRoute, JSON_TYPE, readBody, whileOpen } from './http.ts';

export const CLUSTER_PATH = '_playground/cluster/';

/**
 * Makes the route that proxies one of the page's few requests to the cluster. It passes on only the body and
 * `Authorization`, and returns only a status and a body: no cookie, and no challenge that would make the browser keep a
 * password.
 */
export function forwarded(address: string, pathname: string): HttpRoute | undefined {
  const known = pathname.startsWith(`/${CLUSTER_PATH}`) && requestAt(pathname.slice(CLUSTER_PATH.length + 1));
  if (!known) return undefined;
  const { method, path } = known;
  return {
    method,
    async answer(request, response) {
      const signal = whileOpen(response);
      const { authorization } = request.headers;
      const body = method === 'POST' ? await readBody(request) : undefined;
      const headers = {
        ...(body && { 'content-type': 'application/json' }),
        ...(authorization && { authorization }),
      };
      const answer = await fetch(address + path, { method, headers, body, signal, redirect: 'manual' }).catch((error) =>
        Promise.reject(new HttpError(502, whyUnreachable(address, error))),
      );
      if (answer.status >= 300 && answer.status < 400) {
        await answer.body?.cancel();
        const target = answer.headers.get('location') ?? 'another address';
        throw new HttpError(502, `${address} redirects to ${target}, which is not followed. Give the final address.`);
      }
      // Whatever it says, the answer must not become a page of this origin.
      response.writeHead(answer.status, { 'content-type': JSON_TYPE });
      await pipeline((answer.body ?? []) as AsyncIterable<Uint8Array>, response);
    },
  };
}
