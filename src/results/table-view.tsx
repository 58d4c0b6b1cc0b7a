import { Copy, PanelRight, SearchX } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { formatCount, plural } from '../common/wording.ts';
import type { ColumnChanges } from '../services/steps.ts';
import { Banner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { useStore } from '../ui/store.ts';
import { useCopy } from '../ui/use-copy.ts';
import type { Highlight } from '../worker/types.ts';
import type { CellBlock, CellCache } from './cell-cache.ts';
import { Grid } from './grid.tsx';
import { MatchCache } from './marks/match-cache.ts';
import { blockOf, only, type Selection, sizeOf } from './selection.ts';
import './table-view.css';
import './views.css';

const RowDetail = onDemand(async () => (await import('./row-detail.tsx')).RowDetail);

const UNTOUCHED = only({ row: 0, column: 0 });
/** The maximum number of cells that are also copied as HTML, which is far longer than their text. */
const MAX_HTML_CELLS = 100_000;

function describe(selection: Selection, total: number): string {
  const size = sizeOf(blockOf(selection));
  if (size > 1) return `${plural(size, 'cell')} selected`;
  return `Row ${formatCount(selection.active.row + 1)} of ${formatCount(total)}`;
}

export function NoRows(): ReactNode {
  return (
    <EmptyState icon={<SearchX aria-hidden />} title="No rows match">
      Loosen a condition, or take off the last stage to see what reaches it.
    </EmptyState>
  );
}

interface TableViewProps {
  /** The query that gave the result. */
  readonly query: string;
  readonly cache: CellCache;
  readonly highlight: Highlight;
  /** Marks the columns that a step added or changed. */
  readonly changes?: ColumnChanges;
  readonly empty?: ReactNode;
}

/**
 * The table of a result. Give it a `key` that changes with the columns. Another result with the same ones keeps the
 * sideways scroll and the row detail, and another run of the same query keeps the rows in view and the selection too.
 */
export function TableView({ query, cache, highlight, changes, empty = <NoRows /> }: TableViewProps): ReactNode {
  const { result } = cache;
  const { error } = useStore(cache);
  const matches = useMemo(() => new MatchCache(result), [result]);
  const { rows: matched, error: markError } = useStore(matches);
  const hasHiddenMatches = [...matched.values()].some(({ hidden }) => hidden.length > 0);
  const hint = hasHiddenMatches
    ? 'Some matches are in fields that are not shown. Double-click a row to see them'
    : 'Double-click a row to see all of it';
  const grid = useRef<HTMLDivElement>(null);
  const rowsKey = `${result.total} ${query.replace(/\s/g, '')}`;
  const [selected, setSelected] = useState({ rowsKey, selection: UNTOUCHED });
  const selection = selected.rowsKey === rowsKey ? selected.selection : UNTOUCHED;
  const setSelection = (selection: Selection): void => setSelected({ rowsKey, selection });
  const [wantsDetail, setShowsDetail] = useState(false);
  const showsDetail = wantsDetail && result.total > 0;
  const { message, copy } = useCopy();
  const block = blockOf(selection);
  const everything = { rowStart: 0, rowEnd: result.total, columnStart: 0, columnEnd: result.schema.length };

  function copyCells(what: string, cells: CellBlock, withNames = false): void {
    const withHtml = sizeOf(cells) <= MAX_HTML_CELLS;
    // WebKit rewrites the HTML that a page copies.
    const options = { withNames, withHtml, losesStyles: navigator.vendor.startsWith('Apple') };
    const copied = import('./copy-cells.ts').then(({ copiedCells }) => copiedCells(result, cells, options));
    const plain = copied.then(({ text }) => text);
    if (withHtml) void copy(what, { 'text/plain': plain, 'text/html': copied.then(({ html }) => html) });
    else void copy(`${what} as plain text, which a spreadsheet may convert`, plain);
  }

  function closeDetail(): void {
    setShowsDetail(false);
    grid.current?.focus();
  }

  return (
    <div className="table-view stack" data-shows-selection={selection !== UNTOUCHED || showsDetail || undefined}>
      {error && <Banner tone="error">These rows could not be fetched. {error.message} Run the query again.</Banner>}
      {markError && !error && <Banner tone="error">The matches could not be marked. {markError.message}</Banner>}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: hears Escape from the grid and the detail within */}
      <div
        className="table-body"
        data-empty={result.total === 0 || undefined}
        onKeyDown={({ key }) => key === 'Escape' && closeDetail()}
      >
        <Grid
          ref={grid}
          rowsKey={rowsKey}
          cache={cache}
          matches={matches}
          highlight={highlight}
          changes={changes}
          selection={selection}
          onSelect={setSelection}
          onCopy={() => copyCells(plural(sizeOf(block), 'cell'), block)}
          onOpenRow={() => setShowsDetail(true)}
        />
        {showsDetail && (
          <RowDetail result={result} highlight={highlight} row={selection.active.row} onClose={closeDetail} />
        )}
        {result.total === 0 && empty}
      </div>
      {result.total > 0 && (
        <div className="view-footer bar">
          <span className="grow ellipsis muted" title={message}>
            <span role="status">{message}</span>
            {!message &&
              (selection === UNTOUCHED ? (
                <span className="table-hint">{hint}</span>
              ) : (
                describe(selection, result.total)
              ))}
          </span>
          <Button variant="quiet" icon={Copy} onClick={() => copyCells(plural(result.total, 'row'), everything, true)}>
            Copy all
          </Button>
          <Button
            variant="quiet"
            icon={PanelRight}
            aria-pressed={showsDetail}
            onClick={() => setShowsDetail(!showsDetail)}
          >
            Row detail
          </Button>
        </div>
      )}
    </div>
  );
}
