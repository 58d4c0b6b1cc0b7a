// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid cannot be laid out as a <table>
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active descendant
import type { VirtualItem } from '@tanstack/react-virtual';
import type { ReactNode } from 'react';
import { formatCount } from '../common/wording.ts';
import { typeFamily } from '../ui/typeFamily.ts';
import type { CellCache } from './CellCache.ts';
import { blockOf, type Selection } from './selection.ts';

interface GridRowProps {
  readonly cache: CellCache;
  readonly row: number;
  readonly columns: readonly VirtualItem[];
  readonly selection: Selection;
  readonly cellId: (row: number, column: number) => string;
}

export function GridRow({ cache, row, columns, selection, cellId }: GridRowProps): ReactNode {
  const { rowStart, rowEnd, columnStart, columnEnd } = blockOf(selection);
  const inSelection = row >= rowStart && row < rowEnd;
  const isActive = row === selection.active.row;
  return (
    <div role="row" aria-rowindex={row + 2} className="grid-row" data-row={row} data-active={isActive || undefined}>
      <div role="rowheader" aria-colindex={1} className="grid-number">
        {formatCount(row + 1)}
      </div>
      {columns.map(({ index, start, size }) => {
        const cell = cache.cell(row, index);
        return (
          <div
            key={index}
            id={cellId(row, index)}
            role="gridcell"
            aria-colindex={index + 2}
            aria-selected={inSelection && index >= columnStart && index < columnEnd}
            className="grid-cell"
            data-column={index}
            data-kind={cell?.kind ?? 'pending'}
            data-family={cell?.kind === 'null' ? typeFamily(cache.result.schema[index].type) : undefined}
            data-active={(isActive && index === selection.active.column) || undefined}
            style={{ left: start, width: size }}
          >
            {cell?.text}
          </div>
        );
      })}
    </div>
  );
}
