import {
  columnResizingFeature,
  columnSizingFeature,
  type Header,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { useVirtualizer, type VirtualItem } from '@tanstack/react-virtual';
import { type RefObject, useCallback, useMemo } from 'react';
import type { Json } from '../common/json.ts';
import type { CellCache } from './cell-cache.ts';
import { initialWidth, NARROWEST_COLUMN, rowNumberWidth, WIDEST_COLUMN } from './column-widths.ts';
import { clamp } from './geometry.ts';

const features = tableFeatures({ columnSizingFeature, columnResizingFeature });
/** The table's rows, which are none: TanStack Table models only the columns, and the rows stay in the worker. */
const NO_ROWS: Json[][] = [];

export interface GridColumns {
  readonly headers: readonly Header<typeof features, Json[]>[];
  readonly shown: readonly VirtualItem[];
  readonly numberWidth: number;
  readonly totalWidth: number;
  resize(column: number, width: number): void;
  reveal(column: number): void;
}

/** Manages the grid's column widths, resizing and horizontal virtualisation. */
export function useColumns(scroller: RefObject<HTMLElement | null>, cache: CellCache): GridColumns {
  const columns = useMemo(
    () => cache.result.schema.map((_, index) => ({ id: String(index), size: initialWidth(cache, index) })),
    [cache],
  );
  const table = useTable({
    features,
    columns,
    data: NO_ROWS,
    columnResizeMode: 'onChange',
    defaultColumn: useMemo(() => ({ minSize: NARROWEST_COLUMN, maxSize: WIDEST_COLUMN }), []),
  });
  const headers = table.getHeaderGroups()[0]?.headers ?? [];
  const numberWidth = rowNumberWidth(cache.result);

  const virtualizer = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => headers[index].column.getSize(),
    // A new function makes the virtualizer read the widths again.
    getItemKey: useCallback((index: number) => index, [table.state.columnSizing, columns]),
    paddingStart: numberWidth,
    scrollPaddingStart: numberWidth,
    overscan: 2,
  });

  return {
    headers,
    shown: virtualizer.getVirtualItems(),
    numberWidth,
    totalWidth: virtualizer.getTotalSize(),
    resize: (column, width) =>
      table.setColumnSizing((sizes) => ({ ...sizes, [column]: clamp(width, NARROWEST_COLUMN, WIDEST_COLUMN) })),
    reveal(column) {
      const element = scroller.current;
      if (!element) return;
      const start = headers[column].column.getStart();
      const end = numberWidth + start + headers[column].column.getSize();
      element.scrollLeft = Math.min(start, Math.max(element.scrollLeft, end - element.clientWidth));
    },
  };
}
