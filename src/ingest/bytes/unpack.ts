import { PplError } from '../../common/errors.ts';
import { type Chunks, peek, startsWith, streamed } from './chunks.ts';

const GZIP = '\x1f\x8b';
/** A decompressor may expand all that it is given at once, up to a thousand times. */
const PACKED_BYTES = 1 << 14;

/** Files that people try, by their first bytes, and what to do with each. */
const UNREADABLE: readonly (readonly [signatures: string[], advice: string])[] = [
  [['PK\x03\x04'], 'a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV'],
  [['\xd0\xcf\x11\xe0'], 'an Excel or Office file. Save it as CSV'],
  [['PAR1\x15'], 'a Parquet file. Export it as NDJSON or CSV'],
  [['%PDF-'], 'a PDF. Export its data as JSON or CSV'],
  [['\x28\xb5\x2f\xfd', 'BZh91AY', '\xfd7zXZ', '7z\xbc\xaf', GZIP], 'compressed, and not just once by gzip. Unpack it'],
];
const SIGNATURE_BYTES = 8;

async function* small(chunks: Chunks): Chunks {
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += PACKED_BYTES) yield chunk.subarray(start, start + PACKED_BYTES);
  }
}

async function* gunzipped(chunks: Chunks): Chunks {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of small(chunks)) await writer.write(new Uint8Array(chunk));
    await writer.close();
  };
  let failure: unknown;
  // Either kind of failure also ends the readable side, and is thrown from there.
  feed()
    .catch((error: unknown) => {
      failure = error;
      return writer.abort(error);
    })
    .catch(() => {});
  try {
    yield* streamed(readable, 'The gzip file is damaged or cut off');
  } catch (error) {
    throw failure instanceof PplError ? failure : error;
  }
}

/** Undoes gzip, and refuses the formats that are not text. */
export async function unpack(source: Chunks): Promise<{ chunks: Chunks; gzip: boolean }> {
  const outer = await peek(source, SIGNATURE_BYTES);
  const gzip = startsWith(outer.head, GZIP);
  const { head, chunks } = gzip ? await peek(gunzipped(outer.chunks), SIGNATURE_BYTES) : outer;
  const [, advice] = UNREADABLE.find(([signatures]) => signatures.some((start) => startsWith(head, start))) ?? [];
  if (advice) throw new PplError('DATA', `This is ${advice}.`);
  return { chunks, gzip };
}
