import { type Comparison, compareResults, type ResultTable } from '../../cluster/comparison.ts';
import { countOn } from '../../cluster/side-queries.ts';
import type { Warning } from '../../common/diagnostics.ts';
import { type PplError, toPplError } from '../../common/errors.ts';
import { namePattern } from '../../common/name-pattern.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { quoteDataset } from '../../language/names.ts';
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

/** Compares the sizes of a query's sources. The cluster counts those whose size its list of indices does not give. */
async function unlikeData(query: string, tab: QueryTab, cluster: Cluster, signal: AbortSignal): Promise<string[]> {
  const sentences = datasetsRead(query).patterns.map(async (source) => {
    const matches = namePattern(source);
    const here = tab.datasets.reduce((sum, { name, rowCount }) => sum + (matches(name) ? rowCount : 0), 0);
    const there =
      cluster.indices.find(({ name }) => name === source)?.rowCount ??
      (await countOn(cluster.connection, `source=${quoteDataset(source)}`, 'Run on both', signal).catch(() => here));
    return there === here ? [] : `${source} has ${plural(here, 'row')} here and ${formatCount(there)} on the cluster.`;
  });
  return (await Promise.all(sentences)).flat();
}

export async function runOnBoth(
  query: string,
  tab: QueryTab,
  cluster: Cluster,
  signal: AbortSignal,
): Promise<BothOutcome> {
  const [here, there, sizes] = await Promise.all([
    read(tab.runner.queryHere(query, signal, { version: readVersion(cluster.version ?? '') ?? '', silence: '' })),
    read(cluster.query(query, { purpose: 'Run on both' }, signal)),
    unlikeData(query, tab, cluster, signal),
  ]);
  const warnings = 'warnings' in here ? here.warnings.filter(({ id, code }) => id || code === 'OLD_SYNTAX') : [];
  return {
    here,
    there,
    comparison: 'rows' in here && 'rows' in there ? compareResults(here, there) : undefined,
    explanations: [...new Set([...sizes, ...warnings.map(({ message }) => message)])],
  };
}
