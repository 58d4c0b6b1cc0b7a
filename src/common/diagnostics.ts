import type { Fix, Range } from './errors.ts';

/** Something that an editor underlines. */
export interface Diagnostic extends Range {
  readonly severity: 'error' | 'warning' | 'info';
  readonly message: string;
  readonly fix?: Fix;
}

export interface Warning {
  code: string;
  message: string;
}
