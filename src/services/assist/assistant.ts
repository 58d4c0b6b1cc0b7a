import type { Catalog } from '../../engine/binder/binder.ts';
import type { Assistant } from './answers.ts';
import { complete } from './complete.ts';
import { hover } from './hover.ts';
import { lint } from './lint.ts';
import { MAX_ASSISTED_LENGTH } from './scopes.ts';
import { signature } from './signature.ts';

export function assistantFor(catalog: Catalog): Assistant {
  const isShort = (query: string): boolean => query.length <= MAX_ASSISTED_LENGTH;
  return {
    complete: async (query, position) => (isShort(query) ? complete(query, position, catalog) : undefined),
    hover: async (query, position) => (isShort(query) ? hover(query, position, catalog) : undefined),
    signature: async (query, position) => (isShort(query) ? signature(query, position) : undefined),
    lint: async (query) => lint(query, catalog),
  };
}
