import type { Fix, Range } from './errors.ts';

/** A problem or hint about a range of the query, which an editor underlines. */
export interface Diagnostic extends Range {
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly fix?: Fix;
}

export interface Warning {
  code: string;
  message: string;
}
