import { type Comparison, compareResults, type ResultTable } from '../../cluster/comparison.ts';
import type { Warning } from '../../common/diagnostics.ts';
import { type PplError, toPplError } from '../../common/errors.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { readVersion } from '../../values/version.ts';
import type { RemoteResult } from '../../worker/types.ts';
import type { QueryTab } from '../tabs/query-tab.ts';
import type { Cluster } from './cluster.ts';

/** More than a cluster returns by default, and few enough to compare at once. */
const MAX_ROWS = 50_000;

/** One side's result, or its error. */
export type Side = (ResultTable & { readonly total: number; readonly warnings: readonly Warning[] }) | PplError;

export interface BothOutcome {
  readonly here: Side;
  readonly there: Side;
  readonly comparison?: Comparison;
  /** What can explain a difference: unlike data, and the catalogue's warnings. */
  readonly explanations: readonly string[];
}

async function read(running: Promise<RemoteResult>): Promise<Side> {
  try {
    const result = await running;
    const rows = await result.cells({ rowStart: 0, rowEnd: MAX_ROWS }).finally(() => result.release());
    return { schema: result.schema, rows, total: result.total, warnings: result.warnings };
  } catch (error) {
    return toPplError(error);
  }
}

function unlikeData(query: string, tab: QueryTab, { indices }: Cluster): string[] {
  const read = datasetsRead(query);
  return tab.datasets.flatMap(({ name, rowCount }) => {
    const there = indices.find((index) => index.name === name)?.rowCount ?? rowCount;
    if (!read.includes(name) || there === rowCount) return [];
    return `${name} has ${plural(rowCount, 'row')} here and ${formatCount(there)} on the cluster.`;
  });
}

export async function runOnBoth(
  query: string,
  tab: QueryTab,
  cluster: Cluster,
  signal: AbortSignal,
): Promise<BothOutcome> {
  const [here, there] = await Promise.all([
    read(tab.runner.queryHere(query, signal, { version: readVersion(cluster.version ?? '') ?? '', silence: '' })),
    read(cluster.query(query, { purpose: 'Run on both' }, signal)),
  ]);
  const warnings = 'warnings' in here ? here.warnings.filter(({ id, code }) => id || code === 'OLD_SYNTAX') : [];
  return {
    here,
    there,
    comparison: 'rows' in here && 'rows' in there ? compareResults(here, there) : undefined,
    explanations: [...new Set([...unlikeData(query, tab, cluster), ...warnings.map(({ message }) => message)])],
  };
}
