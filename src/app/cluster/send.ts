import type { ClusterRequest } from '../../cluster/requests.ts';
import { cancelled, PplError } from '../../common/errors.ts';

/** How to reach a cluster. */
export interface Access {
  readonly address: string;
  /** Where the command forwards to it. Without this, the browser asks it directly. */
  readonly through?: string;
  /** The value of the `Authorization` header. */
  readonly authorization?: string;
  /** The indices to list. */
  readonly pattern?: string;
}

/** Names the likely causes of a failed request, since a browser does not tell a page why it failed. */
export class Unreachable extends PplError {
  constructor({ address, through }: Access) {
    const isMixed = location.protocol === 'https:' && address.startsWith('http:');
    const causes = isMixed
      ? 'A secure page may not use most http:// addresses. Otherwise it is down, or its CORS settings leave this page out.'
      : 'It is down, this browser does not trust its certificate, or its CORS settings leave this page out.';
    const direct = `This page could not reach ${new URL(address).host}. ${causes}`;
    super('DATA', through ? 'The ppl-playground command did not answer. Start it again.' : direct);
  }
}

export function basic(name: string, password: string): string {
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${name}:${password}`)))}`;
}

export function bearer(token: string): string {
  const bare = token.trim().replace(/^Bearer\s+/i, '');
  if (!/^[!-~]+$/.test(bare)) throw new PplError('ARGUMENT', 'A token has no spaces, and only ASCII characters.');
  return `Bearer ${bare}`;
}

/** Sends a request with no cookies and no redirects, so that credentials go only where the user sent them. */
export async function send(
  access: Access,
  { method, path }: ClusterRequest,
  signal?: AbortSignal,
  request?: object,
): Promise<{ status: number; body: Blob }> {
  const { address, through, authorization } = access;
  try {
    const response = await fetch((through ?? address) + path, {
      method,
      headers: { ...(request && { 'content-type': 'application/json' }), ...(authorization && { authorization }) },
      body: request && JSON.stringify(request),
      signal,
      credentials: 'omit',
      redirect: 'manual',
      referrerPolicy: 'no-referrer',
      cache: 'no-store',
    });
    if (response.type !== 'opaqueredirect') return { status: response.status, body: await response.blob() };
  } catch {
    if (signal?.reason?.name === 'TimeoutError') throw new PplError('LIMIT', `${address} took too long to answer.`);
    throw signal?.aborted ? cancelled() : new Unreachable(access);
  }
  throw new PplError('DATA', `${address} redirects elsewhere, which is not followed. Give the final address.`);
}
