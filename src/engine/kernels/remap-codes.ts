import { scratchIntegers } from '../../columnar/memory/arena.ts';
import { hotLoop } from '../../common/hot-loop.ts';

// A loop with a call in it reloads its arrays on every turn, so what is not known yet is left to a second loop.

/** Calls `learn` for each position that holds -1, in order, and puts its answer there. */
export function fillUnknown(ids: Int32Array, learn: (position: number) => number): void {
  for (let i = nextUnknown(ids, 0); i < ids.length; i = nextUnknown(ids, i + 1)) ids[i] = learn(i);
}

/** The first position from `start` on that holds -1, or else the length. */
export function nextUnknown(ids: Int32Array, start: number): number {
  let i = start;
  while (i < ids.length && ids[i] >= 0) i++;
  return i;
}

function learnRest(codes: Int32Array, known: Int32Array, ids: Int32Array, learn: (code: number) => number): void {
  for (let i = nextUnknown(ids, 0); i < ids.length; i = nextUnknown(ids, i + 1)) {
    const code = codes[i];
    if (known[code] === 0) known[code] = learn(code) + 1;
    ids[i] = known[code] - 1;
  }
}

/** Gives a negative number if an id is. */
const lookUp = hotLoop((ids: Int32Array, codes: Int32Array, known: Int32Array): number => {
  let all = 0;
  for (let i = 0; i < ids.length; i++) {
    const id = (known[codes[i]] - 1) | 0;
    ids[i] = id;
    all |= id;
  }
  return all;
});

/** The id of each code. `known` holds ids plus one, and gains those that `learn` gives. */
export function remapCodes(codes: Int32Array, known: Int32Array, learn: (code: number) => number): Int32Array {
  const ids = scratchIntegers(codes.length);
  if (lookUp(ids, codes, known) < 0) learnRest(codes, known, ids, learn);
  return ids;
}
