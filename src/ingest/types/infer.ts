import type { DataType } from '../../values/types.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';

/** Lists the tags of the values in a field's parts. An array is no value, but its elements are. */
export const valueTags = (parts: readonly RawField[]): number[] =>
  parts.flatMap(({ distinctTags }) => distinctTags).filter((tag) => tag !== Tag.array);

/**
 * Infers the narrowest type that holds every value unaltered. `string` holds anything, and `text` means strings that
 * may yet be read as dates.
 */
export function inferType(parts: readonly RawField[]): DataType | 'text' {
  const tags = valueTags(parts).map((tag) => Math.min(tag, Tag.decimal));
  const only = (...allowed: number[]): boolean => tags.every((tag) => allowed.includes(tag));
  if (tags.length === 0) return 'string';
  if (only(Tag.text)) return 'text';
  if (only(Tag.boolean)) return 'boolean';
  if (only(Tag.object)) return 'struct';
  if (only(Tag.integer, Tag.long)) return 'bigint';
  return only(Tag.integer, Tag.decimal) ? 'double' : 'string';
}
