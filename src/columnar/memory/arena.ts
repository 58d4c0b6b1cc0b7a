// Allocating a batch's arrays costs more than most loops over them, so brief work borrows them from one buffer.

import { type BufferPool, UNPOOLED } from './buffer-pool.ts';
import { poison } from './poison.ts';

const arena = new ArrayBuffer(1 << 21);
/** Outside `briefly` the arena counts as full, and every array is a new one. */
let used = arena.byteLength;
let depth = 0;
/** Where the arrays come from that the arena does not give. */
let allocator = UNPOOLED;

/** Runs `work`, in which scratch arrays are cheap. None may outlive it: copy what must, with `lasting`. */
export function withArena<T>(work: () => T): T {
  const before = used;
  if (depth++ === 0) used = 0;
  const start = used;
  try {
    return work();
  } finally {
    poison(arena, start, used);
    depth--;
    used = before;
  }
}

/** Runs `work`, whose scratch arrays and lasting copies then belong to `memory`. For work on whole columns. */
export function withAllocator<T>(pool: BufferPool, work: () => T): T {
  const before = allocator;
  allocator = pool;
  try {
    return work();
  } finally {
    allocator = before;
  }
}

export const isInArena = (): boolean => depth > 0;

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
  return offset < 0 ? allocator.numbers(length) : new Float64Array(arena, offset, length);
}

/** Its content is arbitrary. */
export function scratchIntegers(length: number): Int32Array {
  const offset = borrow(length * 4);
  return offset < 0 ? allocator.integers(length) : new Int32Array(arena, offset, length);
}

/** The array itself, or a copy if it is borrowed. */
export function copyOutOfArena<T extends Float64Array | Int32Array>(array: T): T {
  return depth > 0 && array.buffer === arena ? allocator.copy(array) : array;
}
