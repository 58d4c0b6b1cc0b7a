// Batches look-ups in a large text pool. Each has three cache misses, and in a batch the misses overlap.
import { copyBytes, hashBytes } from '../../common/byte-words.ts';
import type { TextPool } from './text-pool.ts';

const CAPACITY = 64;
export const MAX_QUEUED_LENGTH = 256;

const [scratchCodes, scratchOffsets] = [new Int32Array(CAPACITY), new Int32Array(CAPACITY)];

/** A queue of UTF-8 texts that are waiting to be interned. */
export class TextQueue {
  #count = 0;
  readonly #bytes = new DataView(new ArrayBuffer(CAPACITY * MAX_QUEUED_LENGTH));
  readonly #starts = new Int32Array(CAPACITY + 1);
  readonly #hashes = new Int32Array(CAPACITY);
  readonly #entries = new Int32Array(CAPACITY);

  get isFull(): boolean {
    return this.#count === CAPACITY;
  }

  push(entry: number, source: DataView, start: number, length: number): void {
    const index = this.#count++;
    copyBytes(source, start, this.#bytes, this.#starts[index], length);
    this.#starts[index + 1] = this.#starts[index] + length;
    this.#hashes[index] = hashBytes(source, start, length);
    this.#entries[index] = entry;
  }

  /** Adds the texts to the pool, and writes each code at its entry. */
  drain(pool: TextPool, codes: Int32Array | Float64Array): void {
    const count = this.#count;
    const bytes = this.#bytes;
    const starts = this.#starts;
    const hashes = this.#hashes;
    const entries = this.#entries;
    if (count === 0) return;
    pool.prefetch(hashes, count, scratchCodes, scratchOffsets);
    for (let i = 0; i < count; i++)
      codes[entries[i]] = pool.addHashed(hashes[i], bytes, starts[i], starts[i + 1] - starts[i]);
    this.#count = 0;
  }
}
