// A look-up in a large pool waits for memory three times. Made together, many look-ups wait at once.
import { copyBytes, hashBytes } from '../bytes/words.ts';
import type { TextPool } from './text-pool.ts';

const CAPACITY = 64;
export const MAX_QUEUED_LENGTH = 128;

const [guessedCodes, guessedPlaces] = [new Int32Array(CAPACITY), new Int32Array(CAPACITY)];

/** ASCII texts that are waiting for their codes. */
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
  empty(pool: TextPool, codes: Int32Array | Float64Array): void {
    const count = this.#count;
    const bytes = this.#bytes;
    const starts = this.#starts;
    const hashes = this.#hashes;
    const entries = this.#entries;
    if (count === 0) return;
    pool.prefetch(hashes, count, guessedCodes, guessedPlaces);
    for (let i = 0; i < count; i++)
      codes[entries[i]] = pool.addHashed(hashes[i], bytes, starts[i], starts[i + 1] - starts[i]);
    this.#count = 0;
  }
}
