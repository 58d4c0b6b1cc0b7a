export interface ClusterRequest {
  readonly method: 'GET' | 'POST';
  /** The path, relative to the cluster's address. */
  readonly path: string;
}

/**
 * Matches index names and wildcards separated by commas. Such a pattern cannot escape its path segment, or name an API.
 */
export const INDEX_PATTERN = /^(?![_.]+$|_)[\w.*,+-]+$/;

/** Makes each name of a list a wildcard, since `_cat` fails on a name that is missing, and has no option against that. */
const orMissing = (pattern: string): string =>
  pattern.includes(',') ? pattern.replace(/(?<!\*)(?=,|$)/g, '*') : pattern;

/** Lists every request that the page makes of a cluster, which are also the only ones that the command forwards. */
export function clusterRequests(pattern = '*') {
  return {
    about: { method: 'GET', path: '' },
    counts: { method: 'GET', path: `_cat/indices/${orMissing(pattern)}?format=json&h=index,docs.count` },
    aliases: { method: 'GET', path: '_cat/aliases?format=json&h=alias,index,filter' },
    mappings: { method: 'GET', path: `${pattern}/_mapping?ignore_unavailable=true` },
    query: { method: 'POST', path: '_plugins/_ppl' },
  } satisfies Record<string, ClusterRequest>;
}

/** Finds the request among `clusterRequests` that has this path, if there is one. */
export function requestAt(pathname: string): ClusterRequest | undefined {
  const patterns = ['*', ...pathname.split('/').filter((part) => INDEX_PATTERN.test(part))];
  return patterns
    .flatMap((pattern): ClusterRequest[] => Object.values(clusterRequests(pattern)))
    .find(({ path }) => path.split('?')[0] === pathname);
}
