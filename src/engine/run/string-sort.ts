const INSERTION_LIMIT = 8;
/** So many UTF-16 units, each plus one, fit a double exactly. */
const UNITS = 3;
const UNIT_RANGE = 0x10001;

/** The units from `depth` on as one number. Past the end they are 0, so that a prefix sorts first. */
function chunkAt(text: string, depth: number): number {
  let chunk = 0;
  for (let at = depth; at < depth + UNITS; at++)
    chunk = chunk * UNIT_RANGE + (at < text.length ? text.charCodeAt(at) + 1 : 0);
  return chunk;
}

function precedes(a: string, b: string, from: number): boolean {
  let depth = from;
  while (depth < a.length && chunkAt(a, depth) === chunkAt(b, depth)) depth += UNITS;
  return chunkAt(a, depth) < chunkAt(b, depth);
}

function swap(ids: Int32Array, chunks: Float64Array, i: number, j: number): void {
  const id = ids[i];
  const chunk = chunks[i];
  ids[i] = ids[j];
  chunks[i] = chunks[j];
  ids[j] = id;
  chunks[j] = chunk;
}

/**
 * Sorts ids of distinct strings by UTF-16 units, with Bentley and Sedgewick's multikey quicksort. It reads a shared
 * prefix once, and log lines share long ones; `<` on slices of a page is also a slow call into the runtime. The units
 * being compared are copied out, because fetching a string is mostly a cache miss.
 */
export function sortByText(ids: Int32Array, texts: readonly string[]): void {
  const chunks = new Float64Array(ids.length);
  const pending = [{ start: 0, end: ids.length, depth: 0, isRead: false }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { start, end, depth, isRead } = part;
    if (end - start <= INSERTION_LIMIT) {
      for (let i = start + 1; i < end; i++) {
        for (let j = i; j > start && precedes(texts[ids[j]], texts[ids[j - 1]], depth); j--)
          swap(ids, chunks, j, j - 1);
      }
      continue;
    }
    if (!isRead) for (let i = start; i < end; i++) chunks[i] = chunkAt(texts[ids[i]], depth);
    const pivot = chunks[(start + end) >>> 1];
    let [less, greater] = [start, end];
    for (let i = start; i < greater; ) {
      if (chunks[i] < pivot) swap(ids, chunks, less++, i++);
      else if (chunks[i] > pivot) swap(ids, chunks, i, --greater);
      else i++;
    }
    if (less - start > 1) pending.push({ start, end: less, depth, isRead: true });
    if (end - greater > 1) pending.push({ start: greater, end, depth, isRead: true });
    if (pivot > 0) pending.push({ start: less, end: greater, depth: depth + UNITS, isRead: false });
  }
}
