import { PplError } from '../../common/errors.ts';
import { type Chunks, streamed } from './chunks.ts';

/**
 * The compressed bytes to feed at a time. A decompressor may expand all that it is given at once, up to a thousand
 * times.
 */
const PACKED_BYTES = 1 << 14;
const HEADER_BYTES = 10;
/** The values that each byte of a gzip header has in practice. An empty list, for the time, allows any. */
const HEADER = [[0x1f], [0x8b], [8], [0, 4, 8], [], [], [], [], [0, 2, 4], [0, 3, 10, 11, 19, 255]];

const NEXT_MEMBER = Symbol('next member');

function isHeaderAt(bytes: Uint8Array, start: number): boolean {
  return HEADER.every((allowed, index) => allowed.length === 0 || allowed.includes(bytes[start + index]));
}

/**
 * Splits a multi-member gzip file at its members' headers. Browsers refuse all after the first member, and do not say
 * where it ended. A header occurs by chance once in 5 TB, and the file is then refused.
 */
async function* splitMembers(chunks: Chunks): AsyncGenerator<Uint8Array<ArrayBuffer> | typeof NEXT_MEMBER, void> {
  let held = new Uint8Array(0);
  for await (const chunk of chunks) {
    for (let offset = 0; offset < chunk.length; offset += PACKED_BYTES) {
      const piece = chunk.subarray(offset, offset + PACKED_BYTES);
      const bytes = new Uint8Array(held.length + piece.length);
      bytes.set(held);
      bytes.set(piece, held.length);
      const last = Math.max(0, bytes.length - HEADER_BYTES);
      let start = 0;
      for (let at = bytes.indexOf(0x1f, 1); at > 0 && at <= last; at = bytes.indexOf(0x1f, at + 1)) {
        if (!isHeaderAt(bytes, at)) continue;
        yield bytes.subarray(start, at);
        yield NEXT_MEMBER;
        start = at;
      }
      held = bytes.slice(last);
      if (start < last) yield bytes.subarray(start, last);
    }
  }
  yield held;
}

export async function* gunzip(chunks: Chunks): Chunks {
  const pieces = splitMembers(chunks);

  /** Resolves to whether another member follows. */
  async function feed(writer: WritableStreamDefaultWriter<BufferSource>): Promise<boolean> {
    for (;;) {
      const { value } = await pieces.next();
      if (value instanceof Uint8Array) await writer.write(value);
      else return writer.close().then(() => value === NEXT_MEMBER);
    }
  }

  for (let hasMore = true; hasMore; ) {
    const { readable, writable } = new DecompressionStream('gzip');
    const writer = writable.getWriter();
    let failure: unknown;
    // A failure to feed also ends the readable side, and is thrown from there.
    const fed = feed(writer).catch(async (error: unknown) => {
      failure = error;
      await writer.abort(error).catch(() => {});
      return false;
    });
    try {
      yield* streamed(readable, 'The gzip file is damaged or cut off');
    } catch (error) {
      throw failure instanceof PplError ? failure : error;
    }
    hasMore = await fed;
    if (failure instanceof PplError) throw failure;
  }
}
