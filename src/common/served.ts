/** The `meta` element by which the `ppl-playground` command tells the page what it serves. */
export const SERVED_META = 'ppl-playground-served';

/** Each `path` is relative to the page. */
export interface Served {
  readonly files: readonly { readonly name: string; readonly fileName: string; readonly path: string }[];
  readonly cluster?: { readonly address: string; readonly path: string };
}

/** All that the page asks of a cluster, and so all that the command forwards. */
export const CLUSTER_REQUESTS = {
  about: { method: 'GET', path: '' },
  indices: { method: 'GET', path: '_cat/indices?format=json&h=index,docs.count' },
  mappings: { method: 'GET', path: '_mapping' },
  query: { method: 'POST', path: '_plugins/_ppl' },
} as const;
