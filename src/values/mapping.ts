import { PplError } from '../common/errors.ts';
import { isObject, type Json, member } from '../common/json.ts';
import { LIMITS } from '../common/limits.ts';
import { listOf } from '../common/wording.ts';
import { typeOfFormats } from './date-formats.ts';
import { DEFAULT_INDEXING, type Indexing, IndexingReader } from './indexing.ts';
import { arrayOf, type DataType } from './types.ts';

export interface FieldMapping {
  /** OpenSearch's name for the type. */
  readonly mappedAs: string;
  /** The PPL type. It is absent for an alias, and for the types that PPL ignores. */
  readonly type?: DataType;
  readonly properties: Map<string, FieldMapping>;
  /** Whether members that are not in `properties` become fields. If absent, it is inherited from the parent. */
  readonly dynamic?: boolean;
  /** Present for the types that hold strings. */
  readonly indexing?: Indexing;
  readonly ignoreMalformed: boolean;
  readonly dateFormats: readonly string[];
  /** The target of an alias. */
  readonly path?: string;
}

const TYPES: Readonly<Record<string, DataType>> = {
  boolean: 'boolean',
  byte: 'tinyint',
  short: 'smallint',
  integer: 'int',
  long: 'bigint',
  half_float: 'float',
  float: 'float',
  scaled_float: 'double',
  double: 'double',
  keyword: 'string',
  constant_keyword: 'string',
  text: 'string',
  match_only_text: 'string',
  date: 'timestamp',
  date_nanos: 'timestamp',
  ip: 'ip',
  binary: 'binary',
  geo_point: 'geo_point',
  object: 'struct',
  nested: arrayOf('struct'),
};

export function typeOfMapped(mappedAs: string): DataType | undefined {
  return member(TYPES, mappedAs) as DataType | undefined;
}

/** Says how a field of strings is indexed. One that is mapped as something else, and read as strings, is a keyword. */
export function indexingOf(mapping: FieldMapping | undefined): Indexing {
  return mapping ? (mapping.indexing ?? { type: 'keyword' }) : DEFAULT_INDEXING;
}

function invalid(path: string, problem: string): PplError {
  return new PplError('DATA', `The mapping${path ? ` of ${path}` : ''} ${problem}.`);
}

function readField(definition: Json | undefined, path: string, depth: number, reader: IndexingReader): FieldMapping {
  if (!isObject(definition)) throw invalid(path, 'must be an object, such as {"type": "keyword"}');
  if (depth > LIMITS.datasetDepth) throw new PplError('LIMIT', `The mapping is nested more than ${depth - 1} deep.`);
  const { type: mappedAs = 'object', properties = {}, dynamic, enabled, format } = definition;
  if (typeof mappedAs !== 'string') throw invalid(path, 'has a "type" that is not a string');
  if (!isObject(properties)) throw invalid(path, 'has "properties" that are not an object');
  const dateFormats = typeof format === 'string' ? format.split('||').map((name) => name.trim()) : [];
  const type = typeOfMapped(mappedAs);
  const field: FieldMapping = {
    mappedAs,
    type: type === 'timestamp' ? typeOfFormats(dateFormats) : type,
    properties: new Map(),
    dynamic: enabled === false ? false : dynamic === undefined ? undefined : String(dynamic) !== 'false',
    indexing: reader.read(definition, path),
    ignoreMalformed: definition.ignore_malformed === true,
    dateFormats,
    path: typeof definition.path === 'string' ? definition.path : undefined,
  };
  for (const [name, child] of Object.entries(properties)) {
    // "a.b" is short for an object a with a member b.
    const [key, ...rest] = name.split('.');
    const nested = rest.length > 0 ? { properties: { [rest.join('.')]: child } } : child;
    merge(field, key, readField(nested, path ? `${path}.${key}` : key, depth + 1, reader));
  }
  return field;
}

function merge(parent: FieldMapping, key: string, field: FieldMapping): void {
  const known = parent.properties.get(key);
  if (!known) parent.properties.set(key, field);
  else for (const [childKey, child] of field.properties) merge(known, childKey, child);
}

export interface IndexMapping extends FieldMapping {
  /** Sentences about the parts of the mapping that have no effect here. */
  readonly notes: readonly string[];
}

/** Reads an index definition, `{mappings: {properties}}`, or the `mappings` object by itself. */
export function readMapping(definition: unknown): IndexMapping {
  const mappings = isObject(definition) ? (definition.mappings ?? (definition.properties && definition)) : undefined;
  if (!isObject(mappings)) throw invalid('', 'must be an index definition: {"mappings": {"properties": {…}}}');
  const reader = new IndexingReader(isObject(definition) ? definition.settings : undefined);
  const root = readField(mappings, '', 0, reader);
  const notes = [...reader.unsupported].map(
    ([what, paths]) =>
      `The mapping asks for ${what} in ${listOf(paths, 'and', 4)}. That does not run here, so a cluster can match other rows.`,
  );
  return { ...root, notes };
}
