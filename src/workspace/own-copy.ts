const MAX_COPIED_BYTES = 100_000_000;

/**
 * A picked file is only a reference to the disk, and so is what a private window stores of it. A copy outlasts a
 * change to the file. One that is too big, or cannot be read, is given back as it is.
 */
export async function ownCopy(data: Blob): Promise<Blob> {
  if (data.size > MAX_COPIED_BYTES) return data;
  return new Response(data.stream()).blob().catch(() => data);
}

/** A picked file can no longer be read once it has changed on disk, as a log does that is still being written. */
export function isReadable(data: Blob): Promise<boolean> {
  return data
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}
