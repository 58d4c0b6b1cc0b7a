import { PplError } from '../../common/errors.ts';
import type { RawField } from '../buffers/raw-field.ts';
import { Byte } from '../bytes/ascii.ts';
import type { ReadOptions } from '../read-options.ts';
import type { DecimalMark } from '../types/choices.ts';
import { planJson } from './json/plan.ts';
import { JsonReader } from './json/stream-reader.ts';
import { LineReader } from './line-reader.ts';
import type { FileSample, FormatReader } from './reader.ts';

/** The number of bytes from which a file's format is detected. */
export const SAMPLE_BYTES = 1 << 20;
const SAMPLE_LINES = 200;

function sampleOf(bytes: Uint8Array, fileName = ''): FileSample {
  const lines: string[] = [];
  for (const [line] of new TextDecoder().decode(bytes).matchAll(/\S[^\r\n]*/g)) {
    if (lines.push(line.trimEnd()) === SAMPLE_LINES) break;
  }
  const extension = /\.(\w+?)(?:\.gz)?$/.exec(fileName.toLowerCase())?.[1] ?? '';
  return { bytes, isWhole: bytes.length < SAMPLE_BYTES, lines, extension };
}

/** Whether a file looks binary. Text has few control characters other than white space and terminal escapes. */
function isBinary(head: Uint8Array): boolean {
  const start = head.subarray(0, 4096);
  return start.filter((byte) => byte < Byte.tab || (byte > Byte.return && byte < 0x1b)).length * 50 > start.length;
}

/**
 * Detects the format of a file that starts with `head`, and makes its reader. For a table it also returns the decimal
 * mark.
 */
export async function openReader(
  head: Uint8Array,
  root: RawField,
  { fileName, recordPath, decimalMark }: ReadOptions & { readonly fileName?: string },
): Promise<{ reader: FormatReader; decimalMark?: DecimalMark }> {
  const sample = sampleOf(head, fileName);
  const plan = planJson(sample, root.mapping, recordPath);
  if (plan) return { reader: new JsonReader(root, plan) };
  if (isBinary(head))
    throw new PplError('DATA', 'This is not a text file. Load JSON, CSV or log lines, or a gzip of them.');
  if (recordPath?.length) throw new PplError('ARGUMENT', 'Only a JSON file has a path to its records.');
  if (/^(json|ndjson|jsonl)$/.test(sample.extension) && /^[[<]/.test(sample.lines[0])) {
    // Named as JSON and not a table or a log, such as an error page that was saved in its place: let it fail as JSON.
    return { reader: new JsonReader(root, { path: [], paths: [], byLine: false, lineEnd: Byte.newline }) };
  }
  // The CSV code is loaded on demand, because a first visit to the page reads only JSON.
  const [{ detectDialect }, { CsvReader }] = await Promise.all([
    import('./csv/dialect.ts'),
    import('./csv/csv-reader.ts'),
  ]);
  const dialect = detectDialect(sample);
  if (!dialect) return { reader: new LineReader(root) };
  const mark = decimalMark ?? dialect.decimalMark;
  // A reader keeps 1.234 as text if either the file or the user says that the point may group thousands.
  return { reader: new CsvReader(root, mark === ',' ? { ...dialect, decimalMark: mark } : dialect), decimalMark: mark };
}
