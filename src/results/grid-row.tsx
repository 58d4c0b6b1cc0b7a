// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid cannot be laid out as a <table>
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active descendant
import type { VirtualItem } from '@tanstack/react-virtual';
import { Search } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { formatCount, listOf } from '../common/wording.ts';
import { typeFamily } from '../ui/type-family.ts';
import type { CellCache } from './cell-cache.ts';
import { CELL_LENGTH, withControlPictures } from './cell-text.ts';
import { charactersIn } from './column-widths.ts';
import { type HighlightedText, piecesOf, startShowingMatch } from './marks/marked-text.ts';
import { Pieces } from './marks/pieces.tsx';
import type { RowMatches } from './marks/row-matches.ts';
import { blockOf, type Selection } from './selection.ts';

interface GridRowProps {
  readonly gridId: string;
  readonly cache: CellCache;
  readonly row: number;
  /** How many of the row's cells on screen have been fetched. */
  readonly held: number;
  readonly matches?: RowMatches;
  readonly columns: readonly VirtualItem[];
  readonly selection: Selection;
}

function MarkedCell({ marked, width }: { readonly marked: HighlightedText; readonly width: number }): ReactNode {
  const [{ from, to }] = marked.ranges;
  const before = marked.text.slice(Math.max(0, from - CELL_LENGTH), to);
  const start = startShowingMatch(marked, charactersIn(width, before));
  const pieces = piecesOf(marked, start, start + CELL_LENGTH);
  return <Pieces pieces={pieces.map((piece) => ({ ...piece, text: withControlPictures(piece.text) }))} />;
}

function HiddenMatchSign({ hidden }: Pick<RowMatches, 'hidden'>): ReactNode {
  const fields = hidden.map(({ field }) => field);
  const label = `Match in ${listOf(fields, 'and', 4)}, shown in the row's detail`;
  return (
    <span className="grid-hidden-match" role="img" aria-label={label} title={label} data-opens-row>
      <Search aria-hidden />
    </span>
  );
}

export function cellId(gridId: string, row: number, column: number): string {
  return `${gridId}-${row}-${column}`;
}

function Row({ gridId, cache, row, held, matches, columns, selection }: GridRowProps): ReactNode {
  const { rowStart, rowEnd, columnStart, columnEnd } = blockOf(selection);
  const inSelection = row >= rowStart && row < rowEnd;
  const isActive = row === selection.active.row;
  const { schema } = cache.result;
  // Text in the last column is not cut short while there is room beside it.
  const growingColumn =
    schema.length > 0 && typeFamily(schema[schema.length - 1].type) !== 'number' && schema.length - 1;
  // Dragging the scrollbar replaces every row in every frame, so a row renders no cells until it is fetched.
  const isPending = held === 0 && columns.length > 0 && !isActive;
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      aria-busy={isPending || undefined}
      className="grid-row"
      data-row={row}
      data-active={isActive || undefined}
    >
      <div
        role="rowheader"
        aria-colindex={1}
        className="grid-number"
        style={{ marginRight: `calc(${columns[0]?.start ?? 0}px - var(--number-width))` }}
      >
        {formatCount(row + 1)}
        {matches && matches.hidden.length > 0 && <HiddenMatchSign hidden={matches.hidden} />}
      </div>
      {!isPending &&
        columns.map(({ index, size }) => {
          const cell = cache.cell(row, index);
          const marked = matches?.cells.get(index);
          return (
            <div
              key={index}
              id={cellId(gridId, row, index)}
              role="gridcell"
              aria-colindex={index + 2}
              aria-selected={inSelection && index >= columnStart && index < columnEnd}
              className="grid-cell"
              data-column={index}
              data-kind={cell?.kind ?? 'pending'}
              data-family={cell?.kind === 'null' ? typeFamily(schema[index].type) : undefined}
              data-active={(isActive && index === selection.active.column) || undefined}
              style={{ width: size, flexGrow: index === growingColumn ? 1 : undefined }}
            >
              {cell && marked ? <MarkedCell marked={marked} width={size} /> : cell?.text}
            </div>
          );
        })}
    </div>
  );
}

/** One row of the grid. It is memoised, so scrolling renders only the rows that come into view. */
export const GridRow = memo(Row);
