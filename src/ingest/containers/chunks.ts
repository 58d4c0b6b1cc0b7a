import { PplError } from '../../common/errors.ts';
import { ensureCapacity } from '../../common/growable.ts';

export type ByteSource = string | Uint8Array | Blob | ReadableStream<Uint8Array>;
/** A stream of byte chunks. A chunk may be overwritten once the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void>;

/** The size of a chunk, small enough that progress and cancellation get a turn every few milliseconds. */
const CHUNK_BYTES = 1 << 20;

function* pieces(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}

function bytesOf(data: unknown): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw new PplError('ARGUMENT', 'The data must be a string, a Uint8Array, a Blob or a ReadableStream of bytes.');
}

interface ChunkReader {
  read(): Promise<{ done: boolean; value?: Uint8Array }>;
  cancel(): Promise<void>;
}

/**
 * Makes a reader that refills one buffer (BYOB) where the stream allows it, since fresh memory costs more than the
 * copy.
 */
function refillingReader(stream: ReadableStream<Uint8Array>, size: number): ChunkReader {
  try {
    const reader = stream.getReader({ mode: 'byob' });
    let buffer = new ArrayBuffer(CHUNK_BYTES);
    let unread = size;
    const read: ChunkReader['read'] = async () => {
      // Now and then Chromium never answers such a read past the end of a file.
      if (unread <= 0) return { done: true };
      const result = await reader.read(new Uint8Array(buffer));
      if (result.value) buffer = result.value.buffer;
      unread -= result.value?.length ?? 0;
      return result;
    };
    return { read, cancel: () => reader.cancel() };
  } catch {
    return stream.getReader();
  }
}

export async function* streamed(stream: ReadableStream<Uint8Array>, problem = 'Reading it failed', size = 0): Chunks {
  const reader = size > 4 * CHUNK_BYTES ? refillingReader(stream, size) : stream.getReader();
  const failed = (cause: unknown): never => {
    if (cause instanceof PplError) throw cause;
    const detail = cause instanceof Error ? cause.message : String(cause);
    throw new PplError('DATA', `${problem}: ${detail}`, undefined, { cause });
  };
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(failed);
      if (done) return;
      yield* pieces(bytesOf(value));
    }
  } finally {
    // A refused file need not be read to its end. A failure to stop changes nothing for the caller.
    reader.cancel().catch(() => {});
  }
}

export async function* chunksOf(source: ByteSource): Chunks {
  if (source instanceof Blob) yield* streamed(source.stream(), undefined, source.size);
  else yield* source instanceof ReadableStream ? streamed(source) : pieces(bytesOf(source));
}

/** Passes the chunks on, and after each awaits `onTotal` with the number of bytes so far. */
export async function* counted(chunks: Chunks, onTotal: (bytes: number) => Promise<void> | void): Chunks {
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    await onTotal(total);
    yield chunk;
  }
}

interface Peeked {
  /** The first bytes, the same however the chunks were cut. */
  readonly head: Uint8Array;
  /** The whole stream, including the bytes of `head`. */
  readonly chunks: Chunks;
}

/** Looks at the next `length` bytes, of which the caller may already have taken some as `first`. */
export async function peek(chunks: Chunks, length: number, first: Uint8Array = new Uint8Array(0)): Promise<Peeked> {
  let taken = new Uint8Array(first);
  let size = first.length;
  while (size < length) {
    const { done, value } = await chunks.next();
    if (done) break;
    taken = ensureCapacity(taken, size + value.length);
    taken.set(value, size);
    size += value.length;
  }
  async function* again(): Chunks {
    yield* pieces(taken.subarray(0, size));
    yield* chunks;
  }
  return { head: taken.subarray(0, Math.min(size, length)), chunks: again() };
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((char, index) => bytes[index] === char.charCodeAt(0));
}

/** The size in bytes, where it is known beforehand. */
export function sizeOf(source: ByteSource): number | undefined {
  return source instanceof Blob ? source.size : source instanceof Uint8Array ? source.length : undefined;
}
