import { hasMod } from '../ui/keys.ts';
import type { CellBlock } from './cell-cache.ts';
import { clamp } from './geometry.ts';

export interface CellAddress {
  readonly row: number;
  readonly column: number;
}

/** The rectangle between the cell where a selection began and the active cell. */
export interface Selection {
  readonly anchor: CellAddress;
  readonly active: CellAddress;
}

export function only(place: CellAddress): Selection {
  return { anchor: place, active: place };
}

export function blockOf({ anchor, active }: Selection): CellBlock {
  return {
    rowStart: Math.min(anchor.row, active.row),
    rowEnd: Math.max(anchor.row, active.row) + 1,
    columnStart: Math.min(anchor.column, active.column),
    columnEnd: Math.max(anchor.column, active.column) + 1,
  };
}

export function sizeOf({ rowStart, rowEnd, columnStart, columnEnd }: CellBlock): number {
  return (rowEnd - rowStart) * (columnEnd - columnStart);
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey'>;

/** Returns the cell that a key moves to, or undefined if it is not a navigation key. */
export function placeAfter(
  event: KeyPress,
  { row, column }: CellAddress,
  last: CellAddress,
  pageRows: number,
): CellAddress | undefined {
  const far = hasMod(event);
  const step = far ? Infinity : 1;
  const moves: Record<string, [rows: number, columns: number] | undefined> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [far ? -Infinity : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const move = moves[event.key];
  return move && { row: clamp(row + move[0], 0, last.row), column: clamp(column + move[1], 0, last.column) };
}
