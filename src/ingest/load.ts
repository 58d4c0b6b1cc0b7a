import { PplError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { readMapping } from '../table/mapping.ts';
import type { Table } from '../table/table.ts';
import { buildTable } from './build-table.ts';
import { type ByteSource, chunksOf, sizeOf } from './chunks.ts';
import { JsonStreamReader } from './json/stream-reader.ts';
import { RawField } from './raw-field.ts';

export interface IngestOptions {
  readonly mapping?: unknown;
  /** Awaited after each piece of work. Throwing from it stops the load. */
  readonly checkpoint?: (bytesRead: number) => Promise<void> | void;
}

function checkSize(bytes: number): void {
  if (bytes <= LIMITS.datasetBytes) return;
  throw new PplError('LIMIT', `A dataset can be at most ${LIMITS.datasetBytes / 2 ** 30} GB.`);
}

export async function loadTable(source: ByteSource, { mapping, checkpoint }: IngestOptions = {}): Promise<Table> {
  checkSize(sizeOf(source) ?? 0);
  const root = new RawField(mapping === undefined || mapping === null ? undefined : readMapping(mapping));
  const reader = new JsonStreamReader(root);
  let bytesRead = 0;
  for await (const chunk of chunksOf(source)) {
    bytesRead += chunk.length;
    checkSize(bytesRead);
    reader.write(chunk);
    await checkpoint?.(bytesRead);
  }
  reader.end();
  return buildTable(root, reader.rowCount, async () => checkpoint?.(bytesRead));
}
