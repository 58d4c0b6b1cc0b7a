import { PplError } from '../common/errors.ts';

/** Validates and normalizes a cluster's base URL. It may have a path of its own, as behind a gateway. */
export function clusterAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new PplError('ARGUMENT', "A cluster's address starts with https:// or http://.");
  }
  if (url.username || url.password) {
    throw new PplError('ARGUMENT', "A cluster's address cannot hold a name or password. The page asks for them.");
  }
  return url.origin + url.pathname.replace(/\/?$/, '/');
}
