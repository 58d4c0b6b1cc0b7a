export interface ClusterRequest {
  readonly method: 'GET' | 'POST';
  /** Relative to the cluster's address. */
  readonly path: string;
}

/** Names and wildcards, with commas between them. It cannot leave its place in a path, or name an API. */
export const INDEX_PATTERN = /^(?![_.]+$|_)[\w.*,+-]+$/;

/** All that the page asks of a cluster, and so all that the command forwards. */
export function clusterRequests(pattern = '*') {
  return {
    about: { method: 'GET', path: '' },
    counts: { method: 'GET', path: `_cat/indices/${pattern}?format=json&h=index,docs.count` },
    aliases: { method: 'GET', path: '_cat/aliases?format=json&h=alias,index' },
    mappings: { method: 'GET', path: `${pattern}/_mapping` },
    query: { method: 'POST', path: '_plugins/_ppl' },
  } satisfies Record<string, ClusterRequest>;
}

/** The page's request that has this path, if it has one. */
export function requestAt(pathname: string): ClusterRequest | undefined {
  const patterns = ['*', ...pathname.split('/').filter((part) => INDEX_PATTERN.test(part))];
  return patterns
    .flatMap((pattern): ClusterRequest[] => Object.values(clusterRequests(pattern)))
    .find(({ path }) => path.split('?')[0] === pathname);
}
