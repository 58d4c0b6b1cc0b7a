import { isObject, type Json, type JsonObject } from '../common/json.ts';
import { listOf } from '../common/wording.ts';
import type { SchemaColumn } from '../engine/api.ts';
import { type FieldMapping, readMapping } from '../values/mapping.ts';
import { typeName } from '../values/types.ts';

/** Something that `source=` can name: an index, an alias or a data stream. */
export interface Index {
  readonly name: string;
  /** The index's fields. A struct is followed by its members, under dotted names. A string is a `text` or a `keyword`. */
  readonly fields: readonly SchemaColumn[];
  /** The number of rows, if the cluster reported it. */
  readonly rowCount?: number;
  /** The indices behind an alias or a data stream, if there are several. */
  readonly parts?: readonly Index[];
}

const BACKING_INDEX = /^\.ds-(.+)-\d{6,}$/;

function flatten({ properties }: FieldMapping, prefix = ''): [string, FieldMapping][] {
  return [...properties].flatMap(([key, field]) => [[prefix + key, field], ...flatten(field, `${prefix}${key}.`)]);
}

function indexOf(name: string, definition: Json, documentCount: number | undefined): Index {
  const all = new Map(flatten(readMapping(definition)));
  // PPL does not see a field whose type it does not know.
  const fields = [...all].flatMap(([path, field]) => {
    const { type, indexing } = all.get(field.path ?? path) ?? field;
    return type ? { name: path, type: indexing?.type ?? typeName(type) } : [];
  });
  // A cluster counts each nested object as a document, so its count is not the number of rows.
  const hasNested = [...all.values()].some(({ mappedAs }) => mappedAs === 'nested');
  return { name, fields, rowCount: hasNested ? undefined : documentCount };
}

function merged(name: string, parts: readonly Index[]): Index {
  const byName = new Map(parts.flatMap(({ fields }) => fields.map((field) => [field.name, field])));
  // A NUL character sorts first, which keeps each struct's members together.
  const key = (field: SchemaColumn): string => field.name.replaceAll('.', '\0');
  const fields = [...byName.values()].sort((a, b) => (key(a) < key(b) ? -1 : 1));
  const rowCount = parts.reduce((sum, part) => sum + (part.rowCount ?? Number.NaN), 0);
  return { name, fields, rowCount: Number.isNaN(rowCount) ? undefined : rowCount, ...(parts.length > 1 && { parts }) };
}

/** Describes each field to which some indices give different types, by its name. */
export function typeConflicts(indices: readonly Index[]): Map<string, string> {
  const indexByType = new Map<string, Map<string, string>>();
  for (const index of indices.flatMap((each) => each.parts ?? each))
    for (const { name, type } of index.fields)
      indexByType.set(name, (indexByType.get(name) ?? new Map()).set(type, index.name));
  const conflicts = [...indexByType].filter(([, types]) => types.size > 1);
  return new Map(
    conflicts.map(([name, types]) => {
      const places = [...types].map(([type, index]) => `${type} in ${index}`);
      return [name, `${name} is ${listOf(places, 'and')}.`];
    }),
  );
}

const rowsOf = (table: Json | undefined): JsonObject[] => (Array.isArray(table) ? table.filter(isObject) : []);

/**
 * Lists indices from the answers to `_mapping`, `_cat/indices` and `_cat/aliases`. The cluster's own, whose names start
 * with a dot, are left out unless `dotted` is set.
 */
export function readIndices(
  answers: Partial<Record<'mappings' | 'counts' | 'aliases', Json>>,
  dotted = false,
): Index[] {
  const counts = new Map(rowsOf(answers.counts).map((row) => [row.index, Number(row['docs.count'] ?? undefined)]));
  const definitions = isObject(answers.mappings) ? Object.entries(answers.mappings) : [];
  const indices = new Map(definitions.map(([name, definition]) => [name, indexOf(name, definition, counts.get(name))]));
  const groups = new Map<string, Index[]>();
  const partial = new Set<string>();
  const add = (name: string, index: Index | undefined): void => {
    if (index && !groups.get(name)?.push(index)) groups.set(name, [index]);
  };
  for (const [name, index] of indices) add(BACKING_INDEX.exec(name)?.[1] ?? name, index);
  for (const { alias, index, filter = '-' } of rowsOf(answers.aliases)) {
    const target = indices.get(String(index));
    // An alias has only some of the rows if it filters them, and more than the listed ones if an index is not listed.
    if (target) add(String(alias), filter === '-' ? target : { ...target, rowCount: undefined });
    else partial.add(String(alias));
  }
  return [...groups]
    .filter(([name]) => dotted || !name.startsWith('.'))
    .map(([name, parts]) => ({ ...merged(name, parts), ...(partial.has(name) && { rowCount: undefined }) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
