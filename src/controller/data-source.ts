import type { TableRef } from '../worker/types.ts';

/** The datasets that one query controller can read. */
export interface DataSource {
  /** Resolves once the worker holds every dataset that the query reads. It rejects if one cannot be had. */
  prepare(query: string): Promise<unknown>;
  /** Every dataset that the controller sees now, loaded or not. */
  tables(): readonly TableRef[];
  /** What the reader should know about someone else's data before trusting the answer to a query. */
  warnings(query: string): readonly string[];
}
