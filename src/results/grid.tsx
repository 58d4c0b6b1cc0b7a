// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid cannot be laid out as a <table>
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
} from 'react';
import type { ColumnChanges } from '../services/steps.ts';
import { hasMod } from '../ui/keys.ts';
import { useStore } from '../ui/store.ts';
import type { Highlight } from '../worker/types.ts';
import type { CellCache } from './cell-cache.ts';
import { fittedWidth } from './column-widths.ts';
import { HEADER_HEIGHT, ROW_HEIGHT } from './geometry.ts';
import { GridHeader } from './grid-header.tsx';
import { cellId, GridRow } from './grid-row.tsx';
import type { MatchCache } from './marks/match-cache.ts';
import { only, placeAfter, type Selection } from './selection.ts';
import { useColumns } from './use-columns.ts';
import { useRowScroll } from './use-row-scroll.ts';
import './grid.css';

/** The number of rows fetched ahead of the view, so that steady scrolling never shows an empty row. */
const ROWS_AHEAD = 6;
const RESIZE_STEPS: Record<string, number | undefined> = { ArrowLeft: -24, ArrowRight: 24 };

interface GridProps {
  readonly ref: RefObject<HTMLDivElement | null>;
  /** Identifies the rows. When it changes, the grid scrolls back to its first row. */
  readonly rowsKey: string;
  readonly cache: CellCache;
  readonly matches: MatchCache;
  readonly highlight: Highlight;
  readonly changes?: ColumnChanges;
  readonly selection: Selection;
  readonly onSelect: (selection: Selection) => void;
  readonly onCopy: () => void;
  readonly onOpenRow: () => void;
}

function indexAt({ target }: MouseEvent, axis: 'row' | 'column'): number | undefined {
  const index = (target as Element).closest<HTMLElement>(`[data-${axis}]`)?.dataset[axis];
  return index === undefined ? undefined : Number(index);
}

export function Grid(props: GridProps): ReactNode {
  const { ref, rowsKey, cache, matches, highlight, changes, selection, onSelect, onCopy, onOpenRow } = props;
  useStore(cache);
  const matched = useStore(matches).rows;
  const { schema, total } = cache.result;
  const id = useId();
  const dragging = useRef(false);
  const rows = useRowScroll(ref, total);
  const columns = useColumns(ref, cache);
  const { rowStart, rowEnd } = rows;
  const columnStart = columns.shown[0]?.index ?? 0;
  const columnEnd = columnStart + columns.shown.length;
  const { anchor, active } = selection;
  const last = { row: total - 1, column: schema.length - 1 };
  const isEmpty = total === 0 || schema.length === 0;

  useEffect(() => {
    void cache.show({
      rowStart: Math.max(0, rowStart - ROWS_AHEAD),
      rowEnd: rowEnd + ROWS_AHEAD,
      columnStart,
      columnEnd,
    });
  }, [cache, rowStart, rowEnd, columnStart, columnEnd]);

  useEffect(() => {
    void matches.show({ rowStart, rowEnd }, highlight);
  }, [matches, highlight, rowStart, rowEnd]);

  const revealFirstRow = useEffectEvent((_rowsKey: string) => rows.rewind());
  useLayoutEffect(() => revealFirstRow(rowsKey), [rowsKey]);

  // Scrolls to the column that a step added, which is often the last and out of sight.
  const revealAdded = useEffectEvent((added?: string) => {
    const column = schema.findIndex(({ name }) => name === added);
    if (column >= 0) columns.reveal(column);
  });
  useEffect(() => revealAdded(changes?.added[0]), [changes]);

  /** Handles a key press, and returns whether the grid uses that key. */
  function handleKey(event: KeyboardEvent): boolean {
    const resizeStep = event.altKey && event.shiftKey && RESIZE_STEPS[event.key];
    const place = event.altKey ? undefined : placeAfter(event, active, last, rows.pageRows);
    const shortcut = hasMod(event) && !event.shiftKey && event.key.toLowerCase();
    if (resizeStep) columns.resize(active.column, columns.headers[active.column].getSize() + resizeStep);
    else if (place) {
      onSelect(event.shiftKey ? { anchor, active: place } : only(place));
      rows.reveal(place.row, event.key.startsWith('Page') ? place.row - active.row : 0);
      columns.reveal(place.column);
    } else if (shortcut === 'a') onSelect({ anchor: last, active: { row: 0, column: 0 } });
    else if (shortcut === 'c') onCopy();
    else if ((event.key === 'Enter' || event.key === ' ') && !hasMod(event)) onOpenRow();
    else return false;
    return true;
  }

  /** Selects the cell under the pointer. A heading selects its column, and a row number its row. */
  function selectAt(event: MouseEvent, extend: boolean): void {
    const [row, column] = [indexAt(event, 'row'), indexAt(event, 'column')];
    if (isEmpty || (row === undefined && column === undefined)) return;
    const from = extend ? anchor : { row, column };
    onSelect({
      anchor: {
        row: (row === undefined ? undefined : from.row) ?? last.row,
        column: (column === undefined ? undefined : from.column) ?? last.column,
      },
      active: { row: row ?? 0, column: column ?? 0 },
    });
    dragging.current = row !== undefined;
  }

  const showsActive =
    active.row >= rowStart && active.row < rowEnd && active.column >= columnStart && active.column < columnEnd;
  const sizes = {
    '--row-height': `${ROW_HEIGHT}px`,
    '--header-height': `${HEADER_HEIGHT}px`,
    '--number-width': `${columns.numberWidth}px`,
  };

  return (
    // biome-ignore lint/a11y/useKeyWithMouseEvents: Shift with an arrow key does what a drag does
    <div
      ref={ref}
      role="grid"
      aria-label="Results"
      aria-rowcount={total + 1}
      aria-colcount={schema.length + 1}
      aria-multiselectable
      aria-readonly
      aria-activedescendant={showsActive ? cellId(id, active.row, active.column) : undefined}
      tabIndex={0}
      className="grid"
      style={sizes as CSSProperties}
      onKeyDown={(event) => !isEmpty && handleKey(event) && event.preventDefault()}
      onMouseDown={(event) => event.button === 0 && selectAt(event, event.shiftKey)}
      onMouseOver={(event) => {
        dragging.current &&= event.buttons === 1;
        if (dragging.current && indexAt(event, 'row') !== undefined) selectAt(event, true);
      }}
      onMouseUp={() => {
        dragging.current = false;
      }}
      onClick={({ target }) => (target as Element).closest('[data-opens-row]') && onOpenRow()}
      onDoubleClick={(event) => indexAt(event, 'row') !== undefined && onOpenRow()}
    >
      <GridHeader
        schema={schema}
        columns={columns}
        changes={changes}
        onFit={(column) => columns.resize(column, fittedWidth(cache, column, rowStart, rowEnd))}
      />
      <div className="grid-track" style={{ width: columns.totalWidth, height: rows.trackHeight }}>
        <div role="rowgroup" className="grid-rows" style={{ top: rows.top }}>
          {Array.from({ length: rowEnd - rowStart }, (_, index) => rowStart + index).map((row) => (
            <GridRow
              key={row}
              gridId={id}
              cache={cache}
              row={row}
              held={columns.shown.filter(({ index }) => cache.cell(row, index)).length}
              matches={matched.get(row)}
              columns={columns.shown}
              selection={selection}
            />
          ))}
        </div>
      </div>
    </div>
  );
}
