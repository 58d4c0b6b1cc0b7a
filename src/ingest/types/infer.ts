import type { Json } from '../../common/json.ts';
import { type DataType, fitsInteger } from '../../values/types.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';

type ValueKind = 'text' | 'boolean' | 'object' | 'integer' | 'bigInteger' | 'hugeInteger' | 'decimal';

function kindOf(value: Json): ValueKind {
  if (typeof value === 'bigint') return fitsInteger(value, 'bigint') ? 'bigInteger' : 'hugeInteger';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'decimal';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'object';
}

function kindsOf(field: RawField, inArrays: Iterable<Json>): Set<ValueKind> {
  const kinds = new Set<ValueKind>();
  const seen = field.distinctTags.map((tag) => Math.min(tag, Tag.decimal));
  for (let entry = 0, end = seen.includes(Tag.bigInteger) ? field.length : 0; entry < end; entry++) {
    if (field.tags[entry] === Tag.bigInteger) kinds.add(kindOf(field.boxes[field.numbers[entry]]));
  }
  for (const kind of ['text', 'boolean', 'object', 'integer', 'decimal'] as const)
    if (seen.includes(Tag[kind])) kinds.add(kind);
  for (const value of inArrays) kinds.add(kindOf(value));
  return kinds;
}

/**
 * Infers the narrowest type that holds every value unaltered. `string` holds anything, and `text` means strings that
 * may yet be read as dates.
 */
export function inferType(field: RawField, inArrays: Iterable<Json>): DataType | 'text' {
  const kinds = kindsOf(field, inArrays);
  const only = (...allowed: ValueKind[]): boolean => [...kinds].every((kind) => allowed.includes(kind));
  if (kinds.size === 0) return 'string';
  if (only('text')) return 'text';
  if (only('boolean')) return 'boolean';
  if (only('object')) return 'struct';
  if (only('integer', 'bigInteger')) return 'bigint';
  return only('integer', 'decimal') ? 'double' : 'string';
}
