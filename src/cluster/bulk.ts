// Exports a dataset as the two files that put it on a cluster: a mapping and a bulk request.

import type { FieldSchema, Table } from '../columnar/table.ts';
import { isObject, type Json, type JsonObject, setMember, stringify } from '../common/json.ts';
import type { ExecutionContext } from '../engine/exec/context.ts';
import { Session } from '../engine/session.ts';
import type { Indexing } from '../values/indexing.ts';
import { type DataType, elementOf } from '../values/types.ts';
import { indexNames } from './index-names.ts';
import { recordOf } from './paths.ts';

export interface IndexFiles {
  /** The body of `PUT /<index>`. */
  readonly mapping: Blob;
  /** The body of `POST /<index>/_bulk`. */
  readonly bulk: Blob;
}

const VALUES_PER_PART = 50_000;
const DEFAULT_LIMITS = { total_fields: 1000, depth: 20, nested_fields: 50 };
/** The longest text that is sure to fit in a term of 32 KB. */
const MAX_KEYWORD_LENGTH = 8191;

/** The mappings that give each type of time, and read it in ISO 8601. */
export const TIME_MAPPINGS = {
  timestamp: { type: 'date' },
  date: { type: 'date', format: 'strict_date' },
  time: { type: 'date', format: 'strict_hour_minute_second||strict_hour_minute_second_fraction' },
};

const MAPPED: Partial<Record<DataType, JsonObject>> = {
  ...TIME_MAPPINGS,
  tinyint: { type: 'byte' },
  smallint: { type: 'short' },
  int: { type: 'integer' },
  bigint: { type: 'long' },
  struct: { type: 'object' },
};

/** Writes documents, and learns from them which timestamps need and fit `date_nanos`, and which text is too long. */
class Documents {
  readonly names: ReadonlyMap<string, string>;
  readonly #timestamps: ReadonlySet<string>;
  readonly #finerThanMilliseconds = new Set<string>();
  readonly #outsideNanos = new Set<string>();
  readonly #longerThanKeyword = new Set<string>();

  constructor(fields: readonly FieldSchema[]) {
    this.names = indexNames(fields);
    this.#timestamps = new Set(fields.flatMap(({ name, type }) => (type === 'timestamp' ? name : [])));
  }

  /**
   * Converts a row or a nested object.
   * A member can appear both in its object and as a column, so `written` tracks the fields that are done.
   */
  document(object: JsonObject, written = new Set<string>(), path?: string): JsonObject {
    const [before, stored] = path === undefined ? ['', ''] : [`${path}.`, `${this.names.get(path)}.`];
    const members = Object.entries(object).flatMap(([key, inner]) => {
      const name = before + key;
      if (inner === null || (path === undefined && written.has(name))) return [];
      written.add(name);
      return [[this.names.get(name)?.slice(stored.length) ?? key, this.#write(inner, written, name)]];
    });
    return Object.fromEntries(members);
  }

  #write(value: Json, written: Set<string>, path: string): Json {
    if (Array.isArray(value)) return value.map((item) => this.#write(item, written, path));
    if (isObject(value)) return this.document(value, written, path);
    if (typeof value !== 'string') return value;
    if (value.length > MAX_KEYWORD_LENGTH) this.#longerThanKeyword.add(path);
    if (!this.#timestamps.has(path)) return value;
    if (/\.\d{4}/.test(value)) this.#finerThanMilliseconds.add(path);
    if (value < '1970' || value >= '2262') this.#outsideNanos.add(path);
    return `${value.replace(' ', 'T')}Z`;
  }

  mappingOf({ name, type, indexing }: FieldSchema): JsonObject {
    if (elementOf(type) === 'struct') return { type: 'nested' };
    if (this.#finerThanMilliseconds.has(name) && !this.#outsideNanos.has(name)) return { type: 'date_nanos' };
    return indexing ? stringMapping(indexing, this.#longerThanKeyword.has(name)) : { ...(MAPPED[type] ?? { type }) };
  }
}

/** Maps a string as it is searched here. A given `ignore_above` is dropped, so that a cluster sees every value too. */
function stringMapping(
  { type, analysis, searchAnalysis, subFields = new Map() }: Indexing,
  mayBeLong: boolean,
): JsonObject {
  const fields = [...subFields].map(([name, subField]) => [name, stringMapping(subField, true)]);
  return {
    type,
    ...(type === 'keyword' && mayBeLong && { ignore_above: MAX_KEYWORD_LENGTH }),
    ...((analysis || searchAnalysis) && {
      [type === 'text' ? 'analyzer' : 'normalizer']: analysis?.name ?? 'standard',
    }),
    ...(searchAnalysis && { search_analyzer: searchAnalysis.name }),
    ...(fields.length > 0 && { fields: Object.fromEntries(fields) }),
  };
}

/** Returns the index settings that define the custom analyzers and normalizers of the fields. */
function analysisFor(fields: readonly FieldSchema[]): JsonObject {
  const analysis: Record<string, JsonObject> = {};
  for (const indexing of fields.flatMap(({ indexing }) =>
    indexing ? [indexing, ...(indexing.subFields?.values() ?? [])] : [],
  )) {
    const kind = indexing.type === 'text' ? 'analyzer' : 'normalizer';
    for (const part of [indexing.analysis, indexing.searchAnalysis]) {
      if (!part?.isCustom) continue;
      const { name, tokenizer, filters } = part;
      analysis[kind] ??= {};
      setMember(analysis[kind], name, {
        type: 'custom',
        ...(kind === 'analyzer' && { tokenizer }),
        filter: [...filters],
      });
    }
  }
  return Object.keys(analysis).length > 0 ? { analysis } : {};
}

/** Returns the index settings that raise any default limit which the fields exceed. */
function settingsFor(fields: readonly FieldSchema[], names: Iterable<string>): JsonObject {
  const required: typeof DEFAULT_LIMITS = {
    total_fields: fields.reduce((count, { indexing }) => count + 1 + (indexing?.subFields?.size ?? 0), 0),
    depth: Math.max(0, ...[...names].map((name) => name.split('.').length)) + 1,
    nested_fields: fields.filter(({ type }) => elementOf(type) === 'struct').length,
  };
  const raised = Object.entries(required).filter(
    ([limit, need]) => need > DEFAULT_LIMITS[limit as keyof typeof required],
  );
  return Object.fromEntries(raised.map(([limit, need]) => [`index.mapping.${limit}.limit`, need]));
}

function definitionOf(fields: readonly FieldSchema[], documents: Documents): JsonObject {
  const mappings: JsonObject = { properties: {} };
  const known = new Map<string, JsonObject>();
  for (const field of fields) {
    const name = documents.names.get(field.name) ?? field.name;
    const dot = name.lastIndexOf('.');
    const parent = dot < 0 ? undefined : known.get(name.slice(0, dot));
    const [holder, mapping] = [parent ?? mappings, documents.mappingOf(field)];
    holder.properties ??= {};
    setMember(holder.properties as JsonObject, parent ? name.slice(dot + 1) : name, mapping);
    known.set(name, mapping);
  }
  const settings = { ...settingsFor(fields, documents.names.values()), ...analysisFor(fields) };
  return { ...(Object.keys(settings).length > 0 && { settings }), mappings };
}

export async function indexFilesOf(table: Table, context: ExecutionContext): Promise<IndexFiles> {
  const session = new Session();
  session.datasets.set('rows', table);
  const result = await session.run({ query: 'source=rows' });
  const names = result.schema.map(({ name }) => name);
  const documents = new Documents(table.fields);
  const line = (row: Json[]): string => `{"index":{}}\n${stringify(documents.document(recordOf(names, row)))}\n`;
  const step = Math.ceil(VALUES_PER_PART / Math.max(1, table.fields.length));
  const parts: Blob[] = [];
  for (let start = 0; start < result.total; start += step) {
    const rows = result.cells(start, start + step);
    parts.push(new Blob([rows.map(line).join('')]));
    await context.checkpoint();
  }
  const mapping = `${JSON.stringify(definitionOf(table.fields, documents), null, 2)}\n`;
  return { mapping: new Blob([mapping]), bulk: new Blob(parts) };
}
