import { isObject, type Json } from '../../common/json.ts';
import type { SchemaColumn } from '../../engine/api.ts';
import type { Dataset } from './dataset.ts';

/** Finds a field in a mapping, where a key may be a dotted name. It spares a first visit the code that reads one whole. */
function definitionOf(parent: Json | undefined, name: string): Json | undefined {
  if (!isObject(parent) || !isObject(parent.properties)) return undefined;
  const { properties } = parent;
  if (Object.hasOwn(properties, name)) return properties[name];
  const ancestors = [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));
  return ancestors.map((key) => definitionOf(properties[key], name.slice(key.length + 1))).find(Boolean);
}

/**
 * Names a field's type for a list, where a string is a `text` or a `keyword`. That follows from the dataset's mapping,
 * so it is known before the dataset is loaded.
 */
export function listedType({ name, type }: SchemaColumn, { options }: Partial<Pick<Dataset, 'options'>>): string {
  if (type !== 'string' || !options) return type;
  const mapping = options.mapping as Json | undefined;
  const root = (isObject(mapping) && mapping.mappings) || mapping;
  const own = definitionOf(root, name);
  const field = isObject(own) && typeof own.path === 'string' ? definitionOf(root, own.path) : own;
  return isObject(field) && !String(field.type).endsWith('text') ? 'keyword' : 'text';
}
