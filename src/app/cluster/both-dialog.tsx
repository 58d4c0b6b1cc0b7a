import { type ReactNode, useEffect, useState } from 'react';
import type { Comparison } from '../../cluster/comparison.ts';
import { stringify } from '../../common/json.ts';
import { keyOf, type Row } from '../../common/row-keys.ts';
import { formatCount, plural } from '../../common/wording.ts';
import { clip } from '../../results/cell-text.ts';
import { Banner } from '../../ui/banner.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Prose } from '../../ui/prose.tsx';
import { Waiting } from '../../ui/waiting.tsx';
import type { QueryTab } from '../tabs/query-tab.ts';
import type { Cluster } from './cluster.ts';
import { type BothOutcome, runOnBoth, type Side } from './run-on-both.ts';

const CELL_LENGTH = 120;
const NARROW_COLUMNS = 4;

interface LineProps {
  readonly label: string;
  readonly columns: readonly number[];
  readonly row?: Row;
  readonly other?: Row;
}

function Line({ label, columns, row, other }: LineProps): ReactNode {
  if (!row) return undefined;
  return (
    <tr data-side={label}>
      <th scope="row">{label}</th>
      {columns.map((column) => {
        const value = row[column];
        const text = clip(typeof value === 'string' ? value || '""' : stringify(value), CELL_LENGTH);
        return <td key={column}>{other && keyOf(value) !== keyOf(other[column]) ? <mark>{text}</mark> : text}</td>;
      })}
    </tr>
  );
}

/** The first rows of both results: those that differ, and then those that do not. */
function Rows({ comparison: { shared, pairs, common } }: { readonly comparison: Comparison }): ReactNode {
  const differs = (column: number): number =>
    Number(pairs.some(({ here, there }) => here && there && keyOf(here[column]) !== keyOf(there[column])));
  // In a wide result, the marked cells would be out of sight.
  const columns = shared.map((_, column) => column);
  if (columns.length > NARROW_COLUMNS) columns.sort((a, b) => differs(b) - differs(a));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section className="cluster-differences" aria-label="The first rows of both" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Side</th>
            {columns.map((column) => (
              <th key={column} scope="col">
                {shared[column]}
              </th>
            ))}
          </tr>
        </thead>
        {pairs.map(({ here, there }, index) => (
          <tbody key={index}>
            <Line columns={columns} label={there ? 'Here' : 'Only here'} row={here} other={there} />
            <Line columns={columns} label={here ? 'Cluster' : 'Only cluster'} row={there} other={here} />
          </tbody>
        ))}
        <tbody>
          {common.map((row, index) => (
            <Line columns={columns} key={index} label="Both" row={row} />
          ))}
        </tbody>
      </table>
    </section>
  );
}

function describe({ columns, sameRows, lacking }: Comparison): string[] {
  const ofColumns = columns
    .filter(({ here, there }) => here !== there)
    .map(
      ({ name, here, there }) => `\`${name}\` is ${here ?? 'missing'} here, and ${there ?? 'missing'} on the cluster.`,
    );
  const ofRows = `${plural(sameRows, 'row')} in both, ${formatCount(lacking.there)} only here, and ${formatCount(lacking.here)} only on the cluster.`;
  return lacking.here + lacking.there > 0 ? [ofRows, ...ofColumns] : ofColumns;
}

const summaryOf = (side: Side): string => ('rows' in side ? plural(side.total, 'row') : side.message);

function Verdict({ outcome: { here, there, comparison, explanations } }: { readonly outcome: BothOutcome }): ReactNode {
  const differences = comparison && describe(comparison);
  const bothFail = !('rows' in here || 'rows' in there);
  const agrees = differences?.length === 0;
  const order = comparison?.isReordered
    ? ' They come in another order, which only a sort by distinct values fixes.'
    : '';
  return (
    <>
      <Banner tone={agrees ? 'success' : bothFail ? 'info' : 'warning'}>
        <strong>{agrees ? 'Both give the same rows.' : bothFail ? 'Both fail.' : 'The answers differ.'}</strong>{' '}
        <Prose text={differences?.join(' ') ?? ''} />
        {order}
      </Banner>
      <dl className="cluster-sides">
        <dt>In this browser</dt>
        <dd>{summaryOf(here)}</dd>
        <dt>On the cluster</dt>
        <dd>{summaryOf(there)}</dd>
      </dl>
      {!agrees && !bothFail && (
        <div className="dialog-group">
          <h3>Why</h3>
          {explanations.map((text) => (
            <p key={text}>
              <Prose text={text} />
            </p>
          ))}
          {explanations.length === 0 && (
            <p>No known difference explains it. The data may differ, or the order in which each side reads it.</p>
          )}
        </div>
      )}
      {comparison && comparison.pairs.length + comparison.common.length > 0 && <Rows comparison={comparison} />}
    </>
  );
}

interface BothDialogProps {
  readonly query: string;
  readonly tab: QueryTab;
  readonly cluster: Cluster;
  readonly onClose: () => void;
}

export function BothDialog({ query, tab, cluster, onClose }: BothDialogProps): ReactNode {
  const [outcome, setOutcome] = useState<BothOutcome>();
  useEffect(() => {
    const running = new AbortController();
    void runOnBoth(query, tab, cluster, running.signal).then((ended) => running.signal.aborted || setOutcome(ended));
    return () => running.abort();
  }, [query, tab, cluster]);
  return (
    <Dialog title={`In this browser and on ${cluster.profile.name}`} wide onClose={onClose}>
      <pre className="cluster-code">{query}</pre>
      {outcome ? <Verdict outcome={outcome} /> : <Waiting title="Running on both" />}
    </Dialog>
  );
}
