// The small queries with which the page's help works on a cluster.
import type { FieldProfile } from '../columnar/profile.ts';
import { profileField } from '../columnar/profile.ts';
import { boxedVector } from '../columnar/vector.ts';
import { quoteDataset, quoteField } from '../language/names.ts';
import { type DataType, isNumeric } from '../values/types.ts';
import type { Connection } from './connection.ts';

/** The number of rows that are fetched to describe a field. A bounded read costs little on an index of any size. */
const PROFILED_ROWS = 2000;
/** The sizes at which the rows may have been cut: by our own `head`, or by a cluster from before 2.17. */
const MIGHT_BE_CUT = [PROFILED_ROWS, 200];
const MAX_VALUES = 30;

/** A field's values in the first rows of an index. */
export interface SampledProfile extends FieldProfile {
  /** The number of rows that were counted. It is absent if those are all that the index has. */
  readonly sampleRows?: number;
}

export async function profileOn(connection: Connection, index: string, field: string): Promise<SampledProfile> {
  const query = `source=${quoteDataset(index)} | fields ${quoteField(field)} | head ${PROFILED_ROWS}`;
  const { schema, rows } = await connection.rows(query, `Values of ${field}`);
  const [{ type: given }] = schema;
  // A response has times, addresses and booleans as plain JSON, so they are counted as text is.
  const type = isNumeric(given as DataType)
    ? (given as DataType)
    : /struct|array|geo_point/.test(given)
      ? 'struct'
      : 'string';
  const column = boxedVector(rows.map(([value]) => value));
  const profile = await profileField({ type, column }, rows.length, { maxValues: MAX_VALUES });
  return { ...profile, sampleRows: MIGHT_BE_CUT.includes(rows.length) ? rows.length : undefined };
}

/** Counts the rows of a query on the cluster, which returns only the number. */
export async function countOn(
  connection: Connection,
  query: string,
  purpose: string,
  signal?: AbortSignal,
): Promise<number> {
  const { rows } = await connection.rows(`${query}\n| stats count()`, purpose, signal);
  return Number(rows[0][0]);
}
