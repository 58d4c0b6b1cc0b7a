import type { Diagnostic, Warning } from '../common/diagnostics.ts';
import type { Json } from '../common/json.ts';
import type { ReadOptions } from '../ingest/read-options.ts';

export type LoadData = string | Uint8Array | Blob | ReadableStream<Uint8Array>;

export interface LoadOptions extends ReadOptions {
  /** The file's name, for errors. Its extension decides the format only where the content does not. */
  readonly fileName?: string;
}

/** The body of `POST /_plugins/_ppl`. */
export interface QueryRequest {
  readonly query: string;
  readonly highlight?: readonly string[] | object;
  readonly fetch_size?: number;
  /** Whether rows that keep all their fields also get `_id`, `_index` and the other metadata fields. */
  readonly include_metadata?: boolean;
}

export interface SchemaColumn {
  name: string;
  type: string;
}

/** The response of `POST /_plugins/_ppl`. */
export interface QueryResponse {
  schema: SchemaColumn[];
  datarows: Json[][];
  total: number;
  size: number;
  /** The query's warnings. The member is absent when there are none. */
  warnings?: Warning[];
}

export interface Engine {
  /** Adds a dataset, or replaces the one of that name. A load that fails changes nothing. */
  load(name: string, data: LoadData, options?: LoadOptions): Promise<void>;
  query(request: QueryRequest): Promise<QueryResponse>;
  /** Checks a query as an editor does. It reads no rows, so it leaves out the warnings that hang on them. */
  validate(query: string): Promise<Diagnostic[]>;
}
