import { type ErrorCode, PplError, type Range } from '../../common/errors.ts';

import type { Binder } from './binder.ts';

/** Reports a form that the manual describes but a cluster refuses: a warning, or an error with `matchCluster`. */
export function beyondCluster(binder: Binder, code: ErrorCode, refusal: string, range: Range): void {
  if (binder.settings.matchCluster) throw new PplError(code, refusal, range);
  binder.warn('CLUSTER_DIFFERS', `A cluster refuses this query. ${refusal}`);
}
