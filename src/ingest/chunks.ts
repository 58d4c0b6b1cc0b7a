import { PplError } from '../common/errors.ts';

export type ByteSource = string | Uint8Array | Blob | ReadableStream<Uint8Array>;

/** Small enough that progress and cancellation get a turn every few milliseconds. */
const CHUNK_BYTES = 1 << 20;

function* pieces(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}

function bytesOf(data: unknown): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  throw new PplError('ARGUMENT', 'The data must be a string, a Uint8Array, a Blob or a ReadableStream of bytes.');
}

async function* streamed(stream: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  const failed = (cause: unknown): never => {
    const detail = cause instanceof Error ? cause.message : String(cause);
    throw new PplError('DATA', `Reading it failed: ${detail}`, undefined, { cause });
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

export function chunksOf(source: ByteSource): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
  if (source instanceof Blob) return streamed(source.stream());
  return source instanceof ReadableStream ? streamed(source) : pieces(bytesOf(source));
}

/** The size in bytes, where it is known beforehand. */
export function sizeOf(source: ByteSource): number | undefined {
  return source instanceof Blob ? source.size : source instanceof Uint8Array ? source.length : undefined;
}
