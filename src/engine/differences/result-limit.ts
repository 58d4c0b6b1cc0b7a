import type { Warning } from '../../common/diagnostics.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { silencedIds } from '../../language/silence.ts';
import type { QuerySettings } from '../settings/settings.ts';
import type { Difference } from './difference.ts';
import { warningOf } from './warning.ts';

/** The limit on a result's rows. It stands apart from the catalogue, since a first result can meet it. */
export const RESULT_LIMIT: Difference = {
  id: 'result-limit',
  effect: 'limits',
  cluster: 'A cluster returns only the first 10,000 rows of a result (plugins.query.size_limit).',
  sample:
    'source=weblogs | fields status | append [ source=weblogs | fields status ] | append [ source=weblogs | fields status ]',
};

/** Warns of a result that has more rows than a cluster returns. */
export function resultLimitWarnings(query: string, rowCount: number, settings: QuerySettings): Warning[] {
  const { matchCluster, sizeLimit } = settings;
  if (rowCount <= sizeLimit || silencedIds(query, settings.silence).has(RESULT_LIMIT.id)) return [];
  const cluster = matchCluster
    ? `The result was cut to its first ${plural(sizeLimit, 'row')}, as on a cluster (plugins.query.size_limit).`
    : `A cluster would return only the first ${formatCount(sizeLimit)} of these ${plural(rowCount, 'row')} (plugins.query.size_limit).`;
  return [warningOf(RESULT_LIMIT, { cluster })];
}
