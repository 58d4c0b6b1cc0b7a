import { PplError } from '../common/errors.ts';

const LOOPBACK = /^http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$)/i;

/** Whether others on the network could read what is sent to an address. */
export const isExposed = (address: string): boolean => /^http:/i.test(address) && !LOOPBACK.test(address);

/** Validates and normalizes a cluster's base URL. It may have a path of its own, as behind a gateway. */
export function clusterAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new PplError('ARGUMENT', "A cluster's address starts with https:// or http://.");
  }
  if (url.username || url.password) {
    throw new PplError(
      'ARGUMENT',
      "A cluster's address cannot hold a name or password. The page asks for them, and the command reads them from the environment.",
    );
  }
  return url.origin + url.pathname.replace(/\/?$/, '/');
}
