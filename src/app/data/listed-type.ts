import type { SchemaColumn } from '../../engine/api.ts';
import { type FieldMapping, indexingOf, readMapping } from '../../values/mapping.ts';
import type { Dataset } from './dataset.ts';

const mappings = new WeakMap<object, FieldMapping>();

function mappingOf(definition: object, name: string): FieldMapping | undefined {
  const root = mappings.get(definition) ?? readMapping(definition);
  mappings.set(definition, root);
  const at = (path: string): FieldMapping | undefined =>
    path.split('.').reduce<FieldMapping | undefined>((parent, key) => parent?.properties.get(key), root);
  return at(at(name)?.path ?? name);
}

/**
 * Names a field's type for a list, where a string is a `text` or a `keyword`. That follows from the dataset's mapping,
 * so it is known before the dataset is loaded.
 */
export function listedType({ name, type }: SchemaColumn, { options }: Partial<Pick<Dataset, 'options'>>): string {
  if (type !== 'string' || !options) return type;
  try {
    return indexingOf(options.mapping ? mappingOf(options.mapping, name) : undefined).type;
  } catch {
    // A stored mapping that cannot be read is reported when its dataset loads.
    return type;
  }
}
