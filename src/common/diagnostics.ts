import type { Fix, Range } from './errors.ts';

/** A problem or hint about a range of the query, which an editor underlines. */
export interface Diagnostic extends Range {
  readonly severity: 'error' | 'warning' | 'info';
  /** The code of the error or of the warning. Advice that only an editor gives has none. */
  readonly code?: string;
  /** For a difference from a cluster, the id by which it can be silenced. */
  readonly id?: string;
  /** Whether that difference makes a cluster fail, and not just answer otherwise. */
  readonly stopsCluster?: boolean;
  readonly message: string;
  readonly fix?: Fix;
}

export interface Warning {
  code: string;
  message: string;
  /** For a difference from a cluster: the id by which it can be silenced, and its place and fix where it has them. */
  id?: string;
  from?: number;
  to?: number;
  fix?: Fix;
}
