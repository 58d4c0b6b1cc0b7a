// The first touch of fresh memory can cost more than the loop that fills it, so queries hand their blocks on.

const LEAST_BLOCK_BYTES = 1 << 23;
const LEAST_POOLED_BYTES = 1 << 12;
/** Nothing in a block is freed before the rest, so a query's further arrays are ordinary ones. */
const MOST_POOLED_BYTES = 1 << 27;

interface Block {
  readonly buffer: ArrayBuffer;
  /** From here on it has never been used, and is still zero. */
  dirtyBytes: number;
}

/** Together they hold at most what one query may. */
const spare: Block[] = [];

function blockFor(bytes: number): Block {
  const index = spare.findIndex(({ buffer }) => buffer.byteLength >= bytes);
  if (index >= 0) return spare.splice(index, 1)[0];
  return { buffer: new ArrayBuffer(Math.max(bytes, LEAST_BLOCK_BYTES)), dirtyBytes: 0 };
}

/** For when the data changes, and with it what queries will need. */
export function dropSpareMemory(): void {
  spare.length = 0;
}

type Working = Int32Array | Float64Array;

interface Kind<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** The large arrays of one query. They start as zeros, and last until `release`. */
export class Memory {
  private blocks: Block[] = [];
  /** Of the last block. */
  private usedBytes = 0;
  private allowance = MOST_POOLED_BYTES;

  integers(length: number): Int32Array {
    return this.take<Int32Array>(Int32Array, length);
  }

  numbers(length: number): Float64Array {
    return this.take<Float64Array>(Float64Array, length);
  }

  /** A copy, which may be longer. */
  copy<T extends Working>(array: T, length = array.length): T {
    const copy = array instanceof Int32Array ? this.integers(length) : this.numbers(length);
    copy.set(array);
    return copy as T;
  }

  /** `array` itself if it has room for `length` items, and otherwise a larger copy. */
  withRoom<T extends Working>(array: T, length: number): T {
    return length <= array.length ? array : this.copy(array, Math.max(length, array.length * 2));
  }

  /** Call it only when nothing will read the arrays again. Without it they are collected as any others. */
  release(): void {
    spare.unshift(...this.blocks);
    while (spare.reduce((bytes, { buffer }) => bytes + buffer.byteLength, 0) > MOST_POOLED_BYTES) spare.pop();
    this.blocks = [];
    this.allowance = 0;
  }

  private take<T extends Working>(kind: Kind<T>, length: number): T {
    const bytes = Math.ceil((length * kind.BYTES_PER_ELEMENT) / 8) * 8;
    if (bytes < LEAST_POOLED_BYTES || bytes > this.allowance) return new kind(length);
    let block = this.blocks.at(-1);
    if (!block || this.usedBytes + bytes > block.buffer.byteLength) {
      block = blockFor(bytes);
      this.blocks.push(block);
      this.usedBytes = 0;
    }
    const array = new kind(block.buffer, this.usedBytes, length);
    if (this.usedBytes < block.dirtyBytes) array.fill(0);
    this.usedBytes += bytes;
    this.allowance -= bytes;
    block.dirtyBytes = Math.max(block.dirtyBytes, this.usedBytes);
    return array;
  }
}

/** Gives only ordinary arrays, for work whose end nobody reports. */
export const FRESH = new Memory();
FRESH.release();
