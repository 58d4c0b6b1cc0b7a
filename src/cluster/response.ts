import type { Warning } from '../common/diagnostics.ts';
import { PplError } from '../common/errors.ts';
import { isObject, type Json, type JsonObject, stringify } from '../common/json.ts';
import { formatCount } from '../common/wording.ts';
import type { SchemaColumn } from '../engine/api.ts';
import { parseExact } from '../ingest/formats/json/exact.ts';
import { typeOfMapped } from '../values/mapping.ts';
import { typeName } from '../values/types.ts';

/** What a cluster sent back for a query. */
export interface ClusterAnswer {
  readonly query: string;
  readonly body: Blob;
  readonly milliseconds: number;
  /** Present if the query searches text. Highlights, if they were asked for, are between these. */
  readonly tags?: readonly [before: string, after: string];
}

/** A response with its highlights set apart, however they came. */
export interface ClusterResponse {
  readonly schema: SchemaColumn[];
  readonly rows: Json[][];
  /** By row, the fragments of each field. */
  readonly highlights: readonly Json[];
  readonly warnings: Warning[];
}

const DEFAULT_SIZE_LIMIT = 10_000;

/** Before Calcite, types had the names that they have in a mapping. */
function columnOf({ name, alias, type }: JsonObject): SchemaColumn {
  const mapped = type === 'date' ? undefined : typeOfMapped(String(type));
  return { name: String(alias ?? name), type: mapped ? typeName(mapped) : String(type) };
}

function parse(text: string): JsonObject | undefined {
  try {
    const value = parseExact(text);
    return isObject(value) ? value : undefined;
  } catch (error) {
    if (error instanceof PplError && error.code === 'DATA') return undefined;
    throw error;
  }
}

/** `explain` answers with plans, and not with a table. */
function planOf(plans: JsonObject): JsonObject {
  const schema = Object.keys(plans).map((name) => ({ name, type: 'string' }));
  return {
    schema,
    datarows: [Object.values(plans).map((plan) => (typeof plan === 'string' ? plan : stringify(plan)))],
  };
}

export function readResponse(text: string, { tags }: Pick<ClusterAnswer, 'tags'>): ClusterResponse {
  const body = parse(text) ?? {};
  const plans = body.calcite ?? (body.root && { root: body.root });
  const { schema, datarows, highlights, warnings } = isObject(plans) ? planOf(plans) : body;
  const isTable = Array.isArray(schema) && schema.every(isObject) && Array.isArray(datarows);
  if (!isTable || !datarows.every((row) => Array.isArray(row) && row.length === schema.length)) {
    throw new PplError('DATA', 'The answer is not a whole PPL response. Check the address of the cluster.');
  }
  const rows = datarows as Json[][];
  const columns = schema.map(columnOf);
  const place = tags ? columns.findIndex(({ name }) => name === '_highlight') : -1;
  const given = Array.isArray(warnings) ? warnings.filter(isObject) : [];
  const cut = `There may be more: a cluster stops at ${formatCount(DEFAULT_SIZE_LIMIT)} rows by default (plugins.query.size_limit).`;
  return {
    schema: columns.filter((_, column) => column !== place),
    highlights: place >= 0 ? rows.map((row) => row.splice(place, 1)[0]) : Array.isArray(highlights) ? highlights : [],
    rows,
    warnings: [
      ...given.map(({ message }) => ({ code: 'CLUSTER', message: String(message) })),
      ...(rows.length === DEFAULT_SIZE_LIMIT ? [{ code: 'CLUSTER', message: cut }] : []),
    ],
  };
}
