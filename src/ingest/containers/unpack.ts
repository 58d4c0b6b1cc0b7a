import { PplError } from '../../common/errors.ts';
import { type Chunks, peek, startsWith } from './chunks.ts';
import { gunzip } from './gunzip.ts';

const GZIP = '\x1f\x8b';

/** The unsupported formats that people try, by their magic bytes, with advice for each. */
const UNREADABLE: readonly (readonly [signatures: string[], advice: string])[] = [
  [['PK\x03\x04'], 'a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV'],
  [['\xd0\xcf\x11\xe0'], 'an Excel or Office file. Save it as CSV'],
  [['PAR1\x15'], 'a Parquet file. Export it as NDJSON or CSV'],
  [['%PDF-'], 'a PDF. Export its data as JSON or CSV'],
  [['\x28\xb5\x2f\xfd', 'BZh91AY', '\xfd7zXZ', '7z\xbc\xaf', GZIP], 'compressed, and not just once by gzip. Unpack it'],
];
const SIGNATURE_BYTES = 8;

/** Undoes gzip, and refuses the formats that are not text. */
export async function unpack(source: Chunks): Promise<{ chunks: Chunks; gzip: boolean }> {
  const outer = await peek(source, SIGNATURE_BYTES);
  const gzip = startsWith(outer.head, GZIP);
  const { head, chunks } = gzip ? await peek(gunzip(outer.chunks), SIGNATURE_BYTES) : outer;
  const [, advice] = UNREADABLE.find(([signatures]) => signatures.some((start) => startsWith(head, start))) ?? [];
  if (advice) throw new PplError('DATA', `This is ${advice}.`);
  return { chunks, gzip };
}
