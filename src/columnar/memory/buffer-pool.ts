// A buffer pool. The first touch of fresh memory can cost more than the loop that fills it, so each query reuses the
// blocks that earlier queries released.
import { poison } from './poison.ts';

const MIN_BLOCK_BYTES = 1 << 23;
const MIN_POOLED_BYTES = 1 << 12;
/**
 * The most that one query takes from the pool. Nothing in a block is freed before the rest, so further arrays are left
 * to the garbage collector.
 */
const MAX_POOLED_BYTES = 1 << 27;

interface PoolBlock {
  readonly buffer: ArrayBuffer;
  /** The length of the prefix that has been used. The bytes after it are still zero. */
  dirtyBytes: number;
}

/** The blocks that are waiting for reuse. Together they hold at most `MAX_POOLED_BYTES`. */
const freeBlocks: PoolBlock[] = [];

function acquireBlock(bytes: number): PoolBlock {
  const index = freeBlocks.findIndex(({ buffer }) => buffer.byteLength >= bytes);
  if (index >= 0) return freeBlocks.splice(index, 1)[0];
  return { buffer: new ArrayBuffer(Math.max(bytes, MIN_BLOCK_BYTES)), dirtyBytes: 0 };
}

/** Empties the pool. Call it when the data changes, and with it the sizes that queries will need. */
export function dropFreeBlocks(): void {
  freeBlocks.length = 0;
}

type PooledArray = Int32Array | Float64Array;

interface ArrayType<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** Allocates the large arrays of one query from pooled blocks. They start as zeros, and are valid until `release`. */
export class BufferPool {
  #blocks: PoolBlock[] = [];
  /** The bytes in use in the last block. */
  #usedBytes = 0;
  #allowance: number;
  #isReleased = false;

  /** `allowance` is the most bytes to take from pooled blocks. Further arrays are allocated in the ordinary way. */
  constructor(allowance = MAX_POOLED_BYTES) {
    this.#allowance = allowance;
  }

  /** Throws after `release`, when its arrays may hold another query's values. */
  checkLive(): void {
    if (this.#isReleased) throw new Error('a result was read after it was released');
  }

  integers(length: number): Int32Array {
    return this.#allocate<Int32Array>(Int32Array, length);
  }

  numbers(length: number): Float64Array {
    return this.#allocate<Float64Array>(Float64Array, length);
  }

  /** Gives an array that is not zeroed. */
  uncleared<T extends PooledArray>(kind: ArrayType<T>, length: number): T {
    return this.#allocate(kind, length, length);
  }

  /** Copies an array into a new one of `length` items, which may be longer. */
  copy<T extends PooledArray>(array: T, length = array.length): T {
    const copy = this.#allocate<PooledArray>(
      array instanceof Int32Array ? Int32Array : Float64Array,
      length,
      array.length,
    );
    copy.set(array);
    return copy as T;
  }

  /** Returns `array` if it can hold `length` items, and otherwise a larger copy. */
  ensureCapacity<T extends PooledArray>(array: T, length: number): T {
    return length <= array.length ? array : this.copy(array, Math.max(length, array.length * 2));
  }

  /**
   * Returns the blocks to the pool. Nothing may read the arrays afterwards. If it is never called, they are garbage
   * collected.
   */
  release(): void {
    for (const { buffer, dirtyBytes } of this.#blocks) poison(buffer, 0, dirtyBytes);
    this.#isReleased = true;
    freeBlocks.unshift(...this.#blocks);
    while (freeBlocks.reduce((bytes, { buffer }) => bytes + buffer.byteLength, 0) > MAX_POOLED_BYTES) freeBlocks.pop();
    this.#blocks = [];
    this.#allowance = 0;
  }

  /** The items before `zeroFrom` are left as they are, for the caller to overwrite. */
  #allocate<T extends PooledArray>(kind: ArrayType<T>, length: number, zeroFrom = 0): T {
    const bytes = Math.ceil((length * kind.BYTES_PER_ELEMENT) / 8) * 8;
    if (bytes < MIN_POOLED_BYTES || bytes > this.#allowance) return new kind(length);
    let block = this.#blocks.at(-1);
    if (!block || this.#usedBytes + bytes > block.buffer.byteLength) {
      block = acquireBlock(bytes);
      this.#blocks.push(block);
      this.#usedBytes = 0;
    }
    const array = new kind(block.buffer, this.#usedBytes, length);
    if (this.#usedBytes < block.dirtyBytes) array.fill(0, zeroFrom);
    this.#usedBytes += bytes;
    this.#allowance -= bytes;
    block.dirtyBytes = Math.max(block.dirtyBytes, this.#usedBytes);
    return array;
  }
}

/** An allocator that never uses pooled blocks, for work that has no point at which to call `release`. */
export const UNPOOLED = new BufferPool(0);
