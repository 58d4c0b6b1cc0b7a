// Copies some of a cluster's documents, with their mapping, so that they can be loaded as a dataset.

import { PplError } from '../common/errors.ts';
import { isObject, type Json, type JsonObject, member, stringify } from '../common/json.ts';
import { nodesIn } from '../language/ast/rewrite.ts';
import { quoteDataset } from '../language/names.ts';
import { parses } from '../language/parse.ts';
import { traitsOf } from '../language/traits.ts';
import { typeOfFormats } from '../values/date-formats.ts';
import { TIME_MAPPINGS } from './bulk.ts';
import type { Connection } from './connection.ts';
import { recordOf } from './paths.ts';
import { clusterRequests, INDEX_PATTERN } from './requests.ts';

/** The documents to copy: those of a query that leaves them whole. */
export interface SampleSource {
  /** The index, alias or wildcard that the query reads. */
  readonly indices: string;
  readonly query: string;
}

/** Finds a query's first stages, as far as they only choose and order documents: once for each source that it lists. */
export function firstStagesOf(query: string): SampleSource[] | undefined {
  const commands = parses(query)?.pipeline.commands ?? [];
  const [first] = commands;
  if (first?.shape !== 'search' || first.relation.parts.some(({ kind }) => kind !== 'dataset')) return undefined;
  const end = commands.findIndex((node) => node !== first && !traitsOf(node).keepsDocuments);
  const indices = nodesIn(first.relation).flatMap((part) => ('name' in part ? part.name : []));
  const { parts } = first.relation;
  const before = query.slice(first.from, parts[0].from);
  const after = query.slice(parts[parts.length - 1].to, commands.at(end < 0 ? -1 : end - 1)?.to);
  return [...new Set(indices.join().split(','))].map((name) => ({
    indices: name,
    query: before + quoteDataset(name) + after,
  }));
}

const propertiesOf = (mapping: Json | undefined): JsonObject =>
  isObject(mapping) && isObject(mapping.properties) ? mapping.properties : {};

/** Joins the mappings of several indices. As on a cluster, the last to have a field decides its type. */
function merged(mappings: readonly JsonObject[]): JsonObject {
  const names = new Set(mappings.flatMap((mapping) => Object.keys(propertiesOf(mapping))));
  const fields = [...names].map((name) => [
    name,
    merged(mappings.map((each) => member(propertiesOf(each), name) ?? null).filter(isObject)),
  ]);
  return { ...mappings.at(-1), ...(fields.length > 0 && { properties: Object.fromEntries(fields) }) };
}

const isDate = ({ type }: JsonObject): boolean => type === 'date' || type === 'date_nanos';

/** A response prints every time in one way, so the copy's dates take formats that read it and keep their types. */
function withPlainDates(mapping: JsonObject): JsonObject {
  const { format, ...rest } = mapping;
  if (isDate(mapping))
    return {
      ...rest,
      ...TIME_MAPPINGS[typeOfFormats(typeof format === 'string' ? format.split('||') : [])],
      type: mapping.type,
    };
  const fields = Object.entries(propertiesOf(mapping)).map(([name, field]) => [
    name,
    isObject(field) ? withPlainDates(field) : field,
  ]);
  return { ...mapping, ...(fields.length > 0 && { properties: Object.fromEntries(fields) }) };
}

/** Turns a value of a response back into one of a document. An alias is no part of that. */
function documentOf(value: Json, mapping: Json | undefined): Json {
  if (Array.isArray(value)) return value.map((item) => documentOf(item, mapping));
  if (typeof value === 'string' && isObject(mapping) && isDate(mapping))
    return value.replace(/^(\S+) (\S+)$/, '$1T$2Z');
  if (!isObject(value)) return value;
  const members = Object.entries(value).flatMap(([name, inner]) => {
    const field = member(propertiesOf(mapping), name);
    return inner === null || (isObject(field) && field.type === 'alias') ? [] : [[name, documentOf(inner, field)]];
  });
  return Object.fromEntries(members);
}

export async function fetchSample(
  connection: Connection,
  { indices, query }: SampleSource,
  rowCount: number,
  signal: AbortSignal,
): Promise<{ data: Blob; mapping: JsonObject }> {
  if (!INDEX_PATTERN.test(indices))
    throw new PplError(
      'ARGUMENT',
      `The mapping of ${indices} cannot be asked for. Use * for any character beyond ASCII.`,
    );
  const purpose = 'Copy a sample';
  const [definitions, { schema, rows }] = await Promise.all([
    connection.get(clusterRequests(indices).mappings, purpose, signal),
    connection.rows(`${query}\n| head ${rowCount}`, purpose, signal),
  ]);
  const given = Object.values(isObject(definitions) ? definitions : {}).map((index) =>
    isObject(index) ? index.mappings : null,
  );
  const mappings = withPlainDates(merged(given.filter(isObject)));
  const names = schema.map(({ name }) => name);
  const lines = rows.map((row) => `${stringify(documentOf(recordOf(names, row), mappings))}\n`);
  return { data: new Blob(lines), mapping: { mappings } };
}
