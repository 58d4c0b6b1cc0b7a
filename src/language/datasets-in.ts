import { isObject } from '../common/json.ts';
import { parseQuery } from './parse.ts';

function namesUnder(node: unknown): string[] {
  if (Array.isArray(node)) return node.flatMap(namesUnder);
  if (!isObject(node)) return [];
  return node.kind === 'dataset' ? String(node.name).split(',') : namesUnder(Object.values(node));
}

/** The names and patterns of the datasets that a query reads, its source first. One that does not parse has none. */
export function datasetsIn(query: string): string[] {
  try {
    return [...new Set(namesUnder(parseQuery(query).pipeline))];
  } catch {
    return [];
  }
}
