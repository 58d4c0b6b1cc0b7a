import { datasetsRead } from '../../language/datasets-read.ts';
import type { Contents } from '../../workspace/format.ts';
import { newId } from '../../workspace/format.ts';
import type { Link } from '../../workspace/link/format.ts';
import type { Dataset } from '../data/dataset.ts';
import { toStored } from '../data/dataset.ts';
import { newTab } from '../tabs/query-tabs.ts';
import { waysOf } from './compose.ts';
/**
 * The contents of a workspace file with one query as it is on screen, its datasets, and nothing else of the sender's.
 */
export function sharedWorkspace(
  { query, settings, ...view }: Omit<Link, 'datasets'>,
  read: readonly Dataset[],
): Contents {
  const link = {
    id: newId(),
    names: read.map(({ name }) => name),
    samples: read.flatMap(({ name, isSample }) => (isSample ? name : [])),
    wildcards: datasetsRead(query).patterns.filter((pattern) => pattern.includes('*')),
    missing: [],
    isImported: true,
  };
  const tab = { ...newTab(query, [], 'Received query'), edited: true, view, settings, link, lastRun: query };
  const datasets = read
    .filter(({ isSample }) => !isSample)
    .map((dataset) => ({
      ...toStored(dataset),
      linkId: undefined,
      url: waysOf(dataset).includes('url') ? dataset.url : undefined,
    }));
  return { datasets, tabs: [tab], saved: [], history: [], settings: [] };
}
