import { PplError } from '../common/errors.ts';

/** How to reach a cluster. */
export interface Access {
  readonly address: string;
  /** Where the command forwards to it. Without this, it is asked directly. */
  readonly through?: string;
  /** The value of the `Authorization` header. */
  readonly authorization?: string;
  /** The indices to list. */
  readonly pattern?: string;
}

export function basic(name: string, password: string): string {
  return `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${name}:${password}`)))}`;
}

/** Makes the header for a token. One that is pasted with its scheme keeps that. */
export function withToken(token: string, scheme: 'Bearer' | 'ApiKey'): string {
  const [, given, bare] = /^(?:(Bearer|ApiKey)\s+)?(.*)$/is.exec(token.trim()) ?? [];
  if (!/^[!-~]+$/.test(bare)) throw new PplError('ARGUMENT', 'A token has no spaces, and only ASCII characters.');
  return `${given ? (/^a/i.test(given) ? 'ApiKey' : 'Bearer') : scheme} ${bare}`;
}
