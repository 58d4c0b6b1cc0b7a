import type { ResultReader } from '../../engine/result.ts';
import { EXPORT_FORMATS, type ExportFormat } from './formats.ts';

const CHUNK_CHARACTERS = 1 << 20;
const VALUES_PER_READ = 4096;
/** Limits the rows read at once, which bounds a chunk's size when values are very long. */
const ROWS_PER_READ = 256;

interface ExportChunk {
  readonly text: string;
  /** Where the next chunk starts. The last chunk ends at the result's `total`. */
  readonly rowEnd: number;
}

/**
 * Exports the part of a result that starts at a row: about a megabyte, in whole rows. Nothing is kept between chunks,
 * so a caller sets the pace, and cancels by asking for no more.
 */
export function exportChunk(result: ResultReader, format: ExportFormat, rowStart: number): ExportChunk {
  const { head = '', row, tail = '' } = EXPORT_FORMATS[format].writer(result.schema);
  const step = Math.min(ROWS_PER_READ, Math.ceil(VALUES_PER_READ / result.schema.length));
  let text = '';
  let rowEnd = rowStart;
  while (rowEnd < result.total && text.length < CHUNK_CHARACTERS) {
    for (const values of result.cells(rowEnd, rowEnd + step)) text += row(values, rowEnd++);
  }
  return { text: (rowStart === 0 ? head : '') + text + (rowEnd < result.total ? '' : tail), rowEnd };
}
