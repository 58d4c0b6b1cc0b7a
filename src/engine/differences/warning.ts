import type { Warning } from '../../common/diagnostics.ts';

import { FOLLOWED_VERSION, isBefore } from '../../values/version.ts';
import type { Finding } from '../binder/inspector.ts';
import type { QuerySettings } from '../settings/settings.ts';
import type { Difference } from './difference.ts';

/** Whether the cluster that a query is meant for has the difference. */
export function concerns({ since, fixedIn }: Difference, settings: QuerySettings): boolean {
  const version = settings.version || FOLLOWED_VERSION;
  return !(since && isBefore(version, since)) && (!fixedIn || isBefore(version, fixedIn));
}

export function warningOf({ id, cluster, advice, fixedIn }: Difference, finding: Partial<Finding>): Warning {
  const sentences = [finding.cluster ?? cluster, advice, fixedIn && `OpenSearch ${fixedIn} mends this.`];
  const { at, fix } = finding;
  const message = sentences.filter(Boolean).join(' ');
  return { code: 'CLUSTER_DIFFERS', message, id, ...(at && { from: at.from, to: at.to }), ...(fix && { fix }) };
}
