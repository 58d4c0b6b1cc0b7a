import { formatCount } from '../common/wording.ts';
import type { ResultSummary } from '../worker/types.ts';
import type { CellCache } from './cell-cache.ts';
import { clamp } from './geometry.ts';

/** JetBrains Mono advances 0.6 em, which some systems round up to a whole pixel. */
const CHARACTER_WIDTH = 8;
const PADDING = 22;
const UNSAMPLED_CHARACTERS = 16;

export const NARROWEST_COLUMN = 48;
export const WIDEST_COLUMN = 2400;

/** East Asian characters and emoji take about two places. */
function placesOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0);
}

/** How many characters like those of `sample` fit in a column. */
export function charactersIn(width: number, sample: string): number {
  return Math.floor(((width - PADDING) / CHARACTER_WIDTH) * (sample.length / placesOf(sample)));
}

/** The width that fits a column's heading and those of the rows that are at hand. */
export function fittedWidth(cache: CellCache, column: number, rowStart: number, rowEnd: number): number {
  const { name, type } = cache.result.schema[column];
  const isUnsampled = cache.result.total > 0 && !cache.cell(rowStart, column);
  let places = Math.max(placesOf(name), type.length, isUnsampled ? UNSAMPLED_CHARACTERS : 0);
  for (let row = rowStart; row < rowEnd; row++) {
    const cell = cache.cell(row, column);
    if (!cell) continue;
    // Later rows often hold longer numbers, and a number that is cut short misleads.
    places = Math.max(places, placesOf(cell.text) + (cell.kind === 'number' ? 2 : 0));
  }
  return clamp(places * CHARACTER_WIDTH + PADDING, NARROWEST_COLUMN, WIDEST_COLUMN);
}

/** Fits the first rows, but lets no column crowd out those after it. */
export function initialWidth(cache: CellCache, column: number): number {
  const isLast = column === cache.result.schema.length - 1;
  return Math.min(fittedWidth(cache, column, 0, 32), isLast ? 960 : 400);
}

export function rowNumberWidth({ total, searchesText }: ResultSummary): number {
  const digits = formatCount(total).length;
  // A search leaves room for the sign of a match that no cell shows.
  return Math.max(3, digits + (searchesText ? 2 : 0)) * CHARACTER_WIDTH + PADDING;
}
