// A dataset as the two files that put it on a cluster.
import { isObject, type Json, type JsonObject, setMember, stringify } from '../common/json.ts';
import type { Run } from '../engine/run/stream.ts';
import { Session } from '../engine/session.ts';
import type { FieldSchema, Table } from '../table/table.ts';
import { type DataType, elementOf } from '../table/types.ts';
import { recordOf } from './paths.ts';

export interface IndexFiles {
  /** The body of `PUT /<index>`. */
  readonly mapping: Blob;
  /** The body of `POST /<index>/_bulk`. */
  readonly bulk: Blob;
}

const VALUES_PER_PART = 50_000;
const DEFAULT_FIELD_LIMIT = 1000;
/** The longest text that is sure to fit in a term of 32 KB. */
const LONGEST_KEYWORD = 8191;
/** A cluster refuses a document with one of these at its top. */
const METADATA = /^_(id|index|type|source|routing|version|seq_no|primary_term|ignored|field_names|doc_count)$/;

const MAPPED: Partial<Record<DataType, JsonObject>> = {
  tinyint: { type: 'byte' },
  smallint: { type: 'short' },
  int: { type: 'integer' },
  bigint: { type: 'long' },
  timestamp: { type: 'date' },
  date: { type: 'date', format: 'strict_date' },
  time: { type: 'date', format: 'strict_hour_minute_second||strict_hour_minute_second_fraction' },
  string: { type: 'keyword' },
  struct: { type: 'object' },
};

const storedName = (path: string): string => (METADATA.test(path.split('.')[0]) ? `source${path}` : path);

/** Writes documents, and learns from them which timestamps need and fit `date_nanos`. */
class Documents {
  private readonly timestamps: ReadonlySet<string>;
  private readonly finerThanMilliseconds = new Set<string>();
  private readonly outsideNanos = new Set<string>();

  constructor(fields: readonly FieldSchema[]) {
    this.timestamps = new Set(fields.flatMap(({ name, type }) => (type === 'timestamp' ? name : [])));
  }

  write(value: Json, path = ''): Json {
    if (Array.isArray(value)) return value.map((item) => this.write(item, path));
    if (isObject(value)) {
      const members = Object.entries(value).filter(([, inner]) => inner !== null);
      return Object.fromEntries(
        members.map(([key, inner]) => [path ? key : storedName(key), this.write(inner, path ? `${path}.${key}` : key)]),
      );
    }
    if (typeof value !== 'string' || !this.timestamps.has(path)) return value;
    if (/\.\d{4}/.test(value)) this.finerThanMilliseconds.add(path);
    if (value < '1970' || value >= '2262') this.outsideNanos.add(path);
    return `${value.replace(' ', 'T')}Z`;
  }

  mappingOf({ name, type, analyzed, hasKeyword }: FieldSchema): JsonObject {
    if (elementOf(type) === 'struct') return { type: 'nested' };
    if (this.finerThanMilliseconds.has(name) && !this.outsideNanos.has(name)) return { type: 'date_nanos' };
    if (!analyzed) return { ...(MAPPED[type] ?? { type }) };
    return {
      type: 'text',
      ...(hasKeyword && { fields: { keyword: { type: 'keyword', ignore_above: LONGEST_KEYWORD } } }),
    };
  }
}

function definitionOf(fields: readonly FieldSchema[], documents: Documents): JsonObject {
  const mappings: JsonObject = { properties: {} };
  const known = new Map<string, JsonObject>();
  for (const field of fields) {
    const name = storedName(field.name);
    const dot = name.lastIndexOf('.');
    const parent = dot < 0 ? undefined : known.get(name.slice(0, dot));
    const [holder, mapping] = [parent ?? mappings, documents.mappingOf(field)];
    holder.properties ??= {};
    setMember(holder.properties as JsonObject, parent ? name.slice(dot + 1) : name, mapping);
    known.set(name, mapping);
  }
  const count = fields.length + fields.filter(({ hasKeyword }) => hasKeyword).length;
  return { ...(count > DEFAULT_FIELD_LIMIT && { settings: { 'index.mapping.total_fields.limit': count } }), mappings };
}

export async function indexFilesOf(table: Table, run: Run): Promise<IndexFiles> {
  const session = new Session();
  session.datasets.set('rows', table);
  const result = await session.run({ query: 'source=rows' });
  const names = result.schema.map(({ name }) => name);
  const documents = new Documents(table.fields);
  const line = (row: Json[]): string => `{"index":{}}\n${stringify(documents.write(recordOf(names, row)))}\n`;
  const step = Math.ceil(VALUES_PER_PART / Math.max(1, table.fields.length));
  const parts: Blob[] = [];
  for (let start = 0; start < result.total; start += step) {
    const rows = result.cells(start, start + step);
    parts.push(new Blob([rows.map(line).join('')]));
    await run.checkpoint();
  }
  const mapping = `${JSON.stringify(definitionOf(table.fields, documents), null, 2)}\n`;
  return { mapping: new Blob([mapping]), bulk: new Blob(parts) };
}
