import type { Table } from '../columnar/table.ts';
import { PplError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { listOf } from '../common/wording.ts';
import { readMapping } from '../values/mapping.ts';
import { RawField } from './buffers/raw-field.ts';
import { buildTable } from './columns/build-table.ts';
import { type ByteSource, type Chunks, chunksOf, counted, peek, sizeOf } from './containers/chunks.ts';
import { Decoder } from './containers/decode.ts';
import { unfenced } from './containers/fence.ts';
import { unpack } from './containers/unpack.ts';
import { openReader, SAMPLE_BYTES } from './formats/detect.ts';
import type { ReadOptions } from './read-options.ts';
import type { LoadReport, TypeFindings } from './report.ts';

interface IngestOptions extends ReadOptions {
  readonly fileName?: string;
  /** Awaited after each piece of work, with the bytes taken from the source so far. Throwing stops the load. */
  readonly checkpoint?: (bytesRead: number) => Promise<void> | void;
}

export interface LoadedTable extends Table {
  readonly report: LoadReport;
}

const MAX_NOTES = 20;

function checkSize(bytes: number): void {
  if (bytes <= LIMITS.datasetBytes) return;
  throw new PplError('LIMIT', `A dataset can be at most ${LIMITS.datasetBytes / 2 ** 30} GB, after decompression.`);
}

/**
 * Advice for when the encoding was guessed. In Shift-JIS, GBK and Big5, a letter's second byte can pass for a backslash
 * or a bar, and so break the syntax.
 */
const WRONG_GUESS =
  ' A wrong encoding can break lines: save the file as UTF-8, or choose its encoding, such as shift_jis.';

const guessNote = ({ encoding }: Decoder): string => `The file is not UTF-8, so it was read as ${encoding}.`;

function withGuessNamed<T>(decoder: Decoder, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!decoder.guessed || !(error instanceof PplError) || error.code !== 'DATA') throw error;
    throw new PplError('DATA', `${error.message} ${guessNote(decoder)}${WRONG_GUESS}`);
  }
}

async function readTable(
  source: Chunks,
  options: IngestOptions,
  checkpoint: () => Promise<void>,
  shareRead: () => number,
): Promise<LoadedTable> {
  const { mapping, types = {} } = options;
  const mapped = mapping === undefined || mapping === null ? undefined : readMapping(mapping);
  const root = new RawField(mapped);
  const { chunks: unpacked, gzip } = await unpack(source);
  const decoder = new Decoder();
  const text = unfenced(decoder.decode(counted(unpacked, checkSize), options.encoding));
  const { head, chunks } = await peek(text, SAMPLE_BYTES);
  const { reader, decimalMark } = await openReader(head, root, options);
  for await (const chunk of chunks) {
    root.progress.shareRead = shareRead();
    withGuessNamed(decoder, () => reader.write(chunk));
    await checkpoint();
  }
  const layout = withGuessNamed(decoder, () => reader.end());

  const findings: TypeFindings = { notes: [], ambiguousDates: [], ambiguousNumbers: [], mappingRisks: [] };
  const typing = { readOptions: options, findings, decimalMark };
  const table = await buildTable(root, { rowCount: layout.rowCount, typing, checkpoint });
  const { encoding, guessed } = decoder;
  const absent = Object.keys(types).filter((name) => !table.fields.some((field) => field.name === name));
  const notes = [
    ...(guessed ? [guessNote(decoder) + (layout.skippedLines.length > 0 ? WRONG_GUESS : '')] : []),
    ...(absent.length > 0 ? [`A type was chosen for ${listOf(absent, 'and')}, which the file lacks.`] : []),
    ...(mapped?.notes ?? []),
    ...layout.notes,
    ...findings.notes,
  ];
  if (notes.length > MAX_NOTES)
    notes.splice(MAX_NOTES - 1, notes.length, `There are ${notes.length - MAX_NOTES + 1} more notes.`);
  // What lies under `dynamic: false` is no field, here or on a cluster.
  const names = new Set(table.fields.map(({ name }) => name));
  // A table's cells have no types of their own, so a mixed column reaches a cluster as text.
  const isTable = decimalMark !== undefined;
  const mappingRisks = findings.mappingRisks.filter(
    ({ field, kind }) => names.has(field) && !(isTable && kind === 'refused'),
  );
  return { ...table, report: { ...layout, ...findings, mappingRisks, notes, encoding, gzip } };
}

/**
 * Loads a file as a table: decompresses and decodes it, detects its format, infers the types and builds the columns.
 */
export async function loadTable(source: ByteSource, options: IngestOptions = {}): Promise<LoadedTable> {
  const size = sizeOf(source);
  checkSize(size ?? 0);
  let bytesRead = 0;
  const checkpoint = async (): Promise<void> => options.checkpoint?.(bytesRead);
  const chunks = counted(chunksOf(source), (total) => {
    bytesRead = total;
    checkSize(total);
  });
  try {
    return await readTable(chunks, options, checkpoint, () => (size ? bytesRead / size : 0));
  } finally {
    // Lets go of a refused source. It may be in the middle of a read, which is not worth waiting for.
    chunks.return().catch(() => {});
  }
}
