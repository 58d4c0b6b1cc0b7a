import { formatCount } from '../common/wording.ts';
import type { ResultSummary } from '../worker/types.ts';
import type { CellCache } from './cell-cache.ts';
import { clamp } from './geometry.ts';

/** The width of a character in pixels. JetBrains Mono advances 0.6 em, which some systems round up. */
const CHARACTER_WIDTH = 8;
const PADDING = 22;
const UNSAMPLED_CHARACTERS = 16;

export const NARROWEST_COLUMN = 48;
export const WIDEST_COLUMN = 2400;

/** Returns the width of text in monospace characters. East Asian characters and emoji count as two. */
function displayWidthOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0);
}

/** Returns how many characters like those of `sample` fit in a column. */
export function charactersIn(width: number, sample: string): number {
  return Math.floor(((width - PADDING) / CHARACTER_WIDTH) * (sample.length / displayWidthOf(sample)));
}

/** Returns the width that fits a column's heading and its cached cells in a range of rows. */
export function fittedWidth(cache: CellCache, column: number, rowStart: number, rowEnd: number): number {
  const { name, type } = cache.result.schema[column];
  const isUnsampled = cache.result.total > 0 && !cache.cell(rowStart, column);
  let characters = Math.max(displayWidthOf(name), type.length, isUnsampled ? UNSAMPLED_CHARACTERS : 0);
  for (let row = rowStart; row < rowEnd; row++) {
    const cell = cache.cell(row, column);
    if (!cell) continue;
    // Later rows often hold longer numbers, and a number that is cut short misleads.
    characters = Math.max(characters, displayWidthOf(cell.text) + (cell.kind === 'number' ? 2 : 0));
  }
  return clamp(characters * CHARACTER_WIDTH + PADDING, NARROWEST_COLUMN, WIDEST_COLUMN);
}

/** Returns a column's first width. It fits the first rows, up to a limit that leaves room for later columns. */
export function initialWidth(cache: CellCache, column: number): number {
  const isLast = column === cache.result.schema.length - 1;
  return Math.min(fittedWidth(cache, column, 0, 32), isLast ? 960 : 400);
}

export function rowNumberWidth({ total, searchesText }: ResultSummary): number {
  const digits = formatCount(total).length;
  // A search needs room for the icon that marks a match in a field that is not shown.
  return Math.max(3, digits + (searchesText ? 2 : 0)) * CHARACTER_WIDTH + PADDING;
}
