import { scratchIntegers } from '../../columnar/memory/arena.ts';
import { selectionKernel } from '../../columnar/selection-kernel.ts';
import { hotLoop } from '../../common/hot-loop.ts';

// Maps dictionary codes to ids through a cache. A loop that contains a call reloads its arrays on every iteration, so
// cache misses are resolved in a second loop.

/** Replaces each -1 in `ids`, in order, with what `resolve` returns for its position. */
export function fillUnknown(ids: Int32Array, resolve: (position: number) => number): void {
  for (let i = nextUnknown(ids, 0); i < ids.length; i = nextUnknown(ids, i + 1)) ids[i] = resolve(i);
}

/** Returns the first position from `start` on that holds -1, or else the length. */
function nextUnknown(ids: Int32Array, start: number): number {
  let i = start;
  while (i < ids.length && ids[i] >= 0) i++;
  return i;
}

function resolveMisses(codes: Int32Array, known: Int32Array, ids: Int32Array, resolve: (code: number) => number): void {
  for (let i = nextUnknown(ids, 0); i < ids.length; i = nextUnknown(ids, i + 1)) {
    const code = codes[i];
    if (known[code] === 0) known[code] = resolve(code) + 1;
    ids[i] = known[code] - 1;
  }
}

/** Writes each code's cached id, or -1 on a miss. Returns a negative number if there was a miss. */
const lookUp = hotLoop((ids: Int32Array, codes: Int32Array, known: Int32Array): number => {
  let all = 0;
  for (let i = 0; i < ids.length; i++) {
    const id = (known[codes[i]] - 1) | 0;
    ids[i] = id;
    all |= id;
  }
  return all;
});

/** Selects the first position of each code that missed, and marks the code so that it is not selected again. */
const firstMisses = selectionKernel((positions, ids: Int32Array, codes: Int32Array, known: Int32Array): number => {
  let count = 0;
  for (let i = 0; i < ids.length; i++) {
    if (ids[i] >= 0 || known[codes[i]] !== 0) continue;
    known[codes[i]] = -1;
    positions[count++] = i;
  }
  return count;
});

const remember = hotLoop((codes: Int32Array, known: Int32Array, misses: Int32Array, found: Int32Array): void => {
  for (let i = 0; i < misses.length; i++) known[codes[misses[i]]] = found[i] + 1;
});

/** As `remapCodes`, but `resolve` computes all the missing ids at once, from one position of each such code. */
export function remapInBulk(
  codes: Int32Array,
  known: Int32Array,
  resolve: (positions: Int32Array) => Int32Array,
): Int32Array {
  const ids = scratchIntegers(codes.length);
  if (lookUp(ids, codes, known) >= 0) return ids;
  const misses = firstMisses(ids, codes, known);
  remember(codes, known, misses, resolve(misses));
  lookUp(ids, codes, known);
  return ids;
}

/** Returns the id of each code. `known` caches ids plus one, and `resolve` computes those that it lacks. */
export function remapCodes(codes: Int32Array, known: Int32Array, resolve: (code: number) => number): Int32Array {
  const ids = scratchIntegers(codes.length);
  if (lookUp(ids, codes, known) < 0) resolveMisses(codes, known, ids, resolve);
  return ids;
}
