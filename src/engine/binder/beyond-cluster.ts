import { type ErrorCode, PplError, type Range } from '../../common/errors.ts';

import type { Binder } from './binder.ts';

/** For a form that the manual describes and a cluster refuses. It runs with a warning, but not with `matchCluster`. */
export function beyondCluster(binder: Binder, code: ErrorCode, refusal: string, range: Range): void {
  if (binder.settings.matchCluster) throw new PplError(code, refusal, range);
  binder.warn('CLUSTER_DIFFERS', `A cluster refuses this query. ${refusal}`);
}
