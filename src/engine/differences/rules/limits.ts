import type { Difference } from '../difference.ts';
import { RESULT_LIMIT } from '../result-limit.ts';

export const limitDifferences: readonly Difference[] = [
  RESULT_LIMIT,
  {
    id: 'subsearch-limit',
    effect: 'limits',
    cluster: 'A cluster uses only the first 10,000 rows of a subsearch in a condition (plugins.ppl.subsearch.maxout).',
    sample: 'source=series | where n in [ source=series | sort n | fields n ] | stats count()',
  },
  {
    id: 'join-limit',
    effect: 'limits',
    cluster: "A cluster uses only the first 50,000 rows of a join's right side (plugins.ppl.join.subsearch_maxout).",
    sample:
      'source=employees | fields id | join id [ source=series | eval id = array(1, 2, 3, 4, 5) | mvexpand id | fields id ] | stats count()',
  },
];
