import type { Json } from '../common/json.ts';

export interface EngineOptions {
  /** Cut results where a cluster silently would. The default is complete results, with a warning. */
  readonly matchCluster?: boolean;
  /** Cluster settings under OpenSearch's names, such as `plugins.query.size_limit`. */
  readonly settings?: Readonly<Record<string, string | number | boolean | null>>;
}

export type LoadData = string | Uint8Array | Blob | ReadableStream<Uint8Array>;

export interface LoadOptions {
  /** An index definition, `{mappings: {properties}}`. Without one, the values decide the types. */
  readonly mapping?: object;
  /** Names the file in errors. Its extension settles only what the content leaves open. */
  readonly fileName?: string;
}

/** The body of `POST /_plugins/_ppl`. */
export interface QueryRequest {
  readonly query: string;
  readonly highlight?: readonly string[] | object;
  readonly fetch_size?: number;
}

export interface SchemaColumn {
  name: string;
  type: string;
}

export interface Warning {
  code: string;
  message: string;
}

/** The response of `POST /_plugins/_ppl`. */
export interface QueryResponse {
  schema: SchemaColumn[];
  datarows: Json[][];
  total: number;
  size: number;
  /** Absent when there are none. */
  warnings?: Warning[];
}

export interface Engine {
  /** Adds a dataset, or replaces the one of that name. A load that fails changes nothing. */
  load(name: string, data: LoadData, options?: LoadOptions): Promise<void>;
  query(request: QueryRequest): Promise<QueryResponse>;
}
