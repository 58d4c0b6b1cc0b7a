// An arena allocator. Allocating a typed array is slower than most loops over it, so batches borrow theirs from one
// buffer, which is reclaimed when the scope ends.

import { type BufferPool, UNPOOLED } from './buffer-pool.ts';
import { poison } from './poison.ts';

const arena = new ArrayBuffer(1 << 21);
/** The bytes of the arena in use. Outside `withArena` it counts as full, so every array comes from `allocator`. */
let used = arena.byteLength;
let depth = 0;
/** Supplies the arrays that the arena cannot, because it is full or no scope is open. */
let allocator = UNPOOLED;

/** Runs `work` in an arena scope. No scratch array may outlive the scope: keep one with `copyOutOfArena`. */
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

/**
 * Runs `work` with `pool` supplying every scratch array and copy that is not in the arena. Use it for work on whole
 * columns.
 */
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

/** Reserves bytes in the arena and returns their offset, or -1 if they do not fit. */
function borrow(bytes: number): number {
  if (used + bytes >= arena.byteLength) return -1;
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

/** Borrows a Float64Array from the arena, if a scope is open and it fits. It is not zeroed. */
export function scratchNumbers(length: number): Float64Array {
  const offset = borrow(length * 8);
  return offset < 0 ? allocator.uncleared<Float64Array>(Float64Array, length) : new Float64Array(arena, offset, length);
}

/** Borrows an Int32Array from the arena, if a scope is open and it fits. It is not zeroed. */
export function scratchIntegers(length: number): Int32Array {
  const offset = borrow(length * 4);
  return offset < 0 ? allocator.uncleared<Int32Array>(Int32Array, length) : new Int32Array(arena, offset, length);
}

/** Copies an array that is in the arena, so that it can outlive the scope. Any other array is returned as it is. */
export function copyOutOfArena<T extends Float64Array | Int32Array>(array: T): T {
  return depth > 0 && array.buffer === arena ? allocator.copy(array) : array;
}
