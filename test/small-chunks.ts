// A load looks at a whole sample before it reads, which would join the small chunks of a small file.

/** The size of the pieces in which a load gets its bytes. */
export const chunking = { size: 1 };

async function* cut(source) {
  const { size } = chunking;
  for await (const chunk of source) for (let i = 0; i < chunk.length; i += size) yield chunk.subarray(i, i + size);
}

/** Mocks `ingest/containers/chunks.ts`, so that what was peeked at is cut up again. */
export async function inSmallChunks(original) {
  const chunks = await original();
  const peek = async (...args) => {
    const peeked = await chunks.peek(...args);
    return { ...peeked, chunks: cut(peeked.chunks) };
  };
  return { ...chunks, peek };
}
