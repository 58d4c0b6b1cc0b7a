// Allocating a batch's arrays costs more than most loops over them, so brief work borrows them from one buffer.

const arena = new ArrayBuffer(1 << 21);
/** Outside `briefly` the arena counts as full, and every array is a new one. */
let used = arena.byteLength;
let depth = 0;

/** Runs `work`, in which scratch arrays are cheap. None may outlive it: copy what must, with `lasting`. */
export function briefly<T>(work: () => T): T {
  const before = used;
  if (depth++ === 0) used = 0;
  try {
    return work();
  } finally {
    depth--;
    used = before;
  }
}

export const isBrief = (): boolean => depth > 0;

/** The offset of that many free bytes, or -1. */
function borrow(bytes: number): number {
  if (used + bytes >= arena.byteLength) return -1;
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** Its content is arbitrary. */
export function scratchNumbers(length: number): Float64Array {
  const offset = borrow(length * 8);
  return offset < 0 ? new Float64Array(length) : new Float64Array(arena, offset, length);
}

/** Its content is arbitrary. */
export function scratchIntegers(length: number): Int32Array {
  const offset = borrow(length * 4);
  return offset < 0 ? new Int32Array(length) : new Int32Array(arena, offset, length);
}

/** The array itself, or a copy if it is borrowed. */
export function lasting<T extends Float64Array | Int32Array>(array: T): T {
  return depth > 0 && array.buffer === arena ? (array.slice() as T) : array;
}
