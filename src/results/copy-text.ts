import { PplError } from '../common/errors.ts';
import type { Json } from '../common/json.ts';
import { formatCount } from '../common/wording.ts';
import type { RemoteResult } from '../worker/types.ts';
import type { CellBlock } from './cell-cache.ts';
import { sizeOf } from './selection.ts';

export const MAX_COPIED_VALUES = 1_000_000;
const MAX_COPIED_CHARACTERS = 100_000_000;
const VALUES_PER_FETCH = 10_000;

function tooMuch(limit: string): PplError {
  return new PplError('LIMIT', `A copy holds at most ${limit}. Select less, or narrow the query.`);
}

/** Returns a line of text for each row of a block. It fetches the rows in pieces, so that the page stays responsive. */
export async function linesOf(
  result: Pick<RemoteResult, 'cells'>,
  block: CellBlock,
  toLine: (row: Json[]) => string,
): Promise<string[]> {
  if (sizeOf(block) > MAX_COPIED_VALUES) throw tooMuch(`${formatCount(MAX_COPIED_VALUES)} values`);
  const step = Math.ceil(VALUES_PER_FETCH / Math.max(1, block.columnEnd - block.columnStart));
  const lines: string[] = [];
  let characters = 0;
  for (let rowStart = block.rowStart; rowStart < block.rowEnd; rowStart += step) {
    for (const row of await result.cells({ ...block, rowStart, rowEnd: Math.min(rowStart + step, block.rowEnd) })) {
      const line = toLine(row);
      characters += line.length;
      if (characters > MAX_COPIED_CHARACTERS) throw tooMuch(`${formatCount(MAX_COPIED_CHARACTERS)} characters`);
      lines.push(line);
    }
  }
  return lines;
}
