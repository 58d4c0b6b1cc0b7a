import type { Warning } from '../common/diagnostics.ts';
import { PplError } from '../common/errors.ts';
import { isObject, type Json, type JsonObject } from '../common/json.ts';
import type { SchemaColumn } from '../engine/api.ts';
import { parseExact } from '../ingest/formats/json/exact.ts';
import { typeOfMapped } from '../values/mapping.ts';
import { typeName } from '../values/types.ts';
import type { Circumstances } from './cuts.ts';
import { cutWarnings } from './cuts.ts';
import type { ExplainedPlan } from './plan.ts';
import { plansIn, tableOfPlans } from './plan.ts';

/** What a cluster sent back for a query. */
export interface ClusterAnswer extends Circumstances {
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
  readonly plans?: ExplainedPlan[];
}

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

export function readResponse(text: string, answer: Omit<ClusterAnswer, 'body' | 'milliseconds'>): ClusterResponse {
  const { query, tags } = answer;
  const body = parse(text) ?? {};
  const plans = plansIn(body);
  const { schema, datarows, highlights, warnings } = plans ? tableOfPlans(plans) : body;
  const isTable = Array.isArray(schema) && schema.every(isObject) && Array.isArray(datarows);
  if (!isTable || !datarows.every((row) => Array.isArray(row) && row.length === schema.length)) {
    throw new PplError('DATA', 'The answer is not a whole PPL response. Check the address of the cluster.');
  }
  const rows = datarows as Json[][];
  const columns = schema.map(columnOf);
  const highlightColumn = tags ? columns.findIndex(({ name }) => name === '_highlight') : -1;
  const given = Array.isArray(warnings) ? warnings.filter(isObject) : [];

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
      ...(plans ? [] : cutWarnings(query, rows.length, answer)),
    ],
    plans,
  };
}
