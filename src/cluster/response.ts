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
  /** The tags around any highlights. They are present if the query searches text. */
  readonly tags?: readonly [before: string, after: string];
}

/** A parsed response, with its highlights separated from the rows in whichever form they came. */
export interface ClusterResponse {
  readonly schema: SchemaColumn[];
  readonly rows: Json[][];
  /** For each row, the highlight fragments of each field. */
  readonly highlights: readonly Json[];
  readonly warnings: Warning[];
}

const DEFAULT_SIZE_LIMIT = 10_000;

/** Reads a column of the schema. Clusters from before Calcite name types as a mapping does. */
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

/** Converts the response to `explain`, which holds plans, into a table of one row. */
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
  const highlightColumn = tags ? columns.findIndex(({ name }) => name === '_highlight') : -1;
  const given = Array.isArray(warnings) ? warnings.filter(isObject) : [];
  const cut = `There may be more: a cluster stops at ${formatCount(DEFAULT_SIZE_LIMIT)} rows by default (plugins.query.size_limit).`;
  return {
    schema: columns.filter((_, column) => column !== highlightColumn),
    highlights:
      highlightColumn >= 0
        ? rows.map((row) => row.splice(highlightColumn, 1)[0])
        : Array.isArray(highlights)
          ? highlights
          : [],
    rows,
    warnings: [
      ...given.map(({ message }) => ({ code: 'CLUSTER', message: String(message) })),
      ...(rows.length === DEFAULT_SIZE_LIMIT ? [{ code: 'CLUSTER', message: cut }] : []),
    ],
  };
}
