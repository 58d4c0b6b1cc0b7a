const INSERTION_LIMIT = 8;

/** 0 past the end, so that a prefix sorts first. */
const unitAt = (text: string, depth: number): number => (depth < text.length ? text.charCodeAt(depth) + 1 : 0);

function precedes(a: string, b: string, from: number): boolean {
  let depth = from;
  while (depth < a.length && unitAt(a, depth) === unitAt(b, depth)) depth++;
  return unitAt(a, depth) < unitAt(b, depth);
}

/**
 * Sorts ids of distinct strings by UTF-16 units, with Bentley and Sedgewick's multikey quicksort. It reads a shared
 * prefix once, and log lines share long ones; `<` on slices of a page is also a slow call into the runtime.
 */
export function sortByText(ids: Int32Array, texts: readonly string[]): void {
  const swap = (i: number, j: number): void => {
    const id = ids[i];
    ids[i] = ids[j];
    ids[j] = id;
  };
  const pending = [[0, ids.length, 0]];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const [start, end, depth] = part;
    if (end - start <= INSERTION_LIMIT) {
      for (let i = start + 1; i < end; i++) {
        for (let j = i; j > start && precedes(texts[ids[j]], texts[ids[j - 1]], depth); j--) swap(j, j - 1);
      }
      continue;
    }
    const pivot = unitAt(texts[ids[(start + end) >>> 1]], depth);
    let [less, greater] = [start, end];
    for (let i = start; i < greater; ) {
      const unit = unitAt(texts[ids[i]], depth);
      if (unit < pivot) swap(less++, i++);
      else if (unit > pivot) swap(i, --greater);
      else i++;
    }
    if (less - start > 1) pending.push([start, less, depth]);
    if (end - greater > 1) pending.push([greater, end, depth]);
    if (pivot > 0) pending.push([less, greater, depth + 1]);
  }
}
