import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import type { Vector } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { DataType } from '../../../values/types.ts';
import { type KeyPacker, type KeyWords, readWords } from './key-packer.ts';
import { PerfectHashEncoder } from './perfect-hash-encoder.ts';

/** Writes the ids, and returns whether one of them is 0. */
const writeIds = hotLoop((ids: Int32Array, { words, offset, stride }: KeyWords): boolean => {
  let all = 0;
  for (let i = 0, at = offset; i < ids.length; i++, at += stride) {
    words[at] = ids[i];
    all |= ids[i] - 1;
  }
  return all < 0;
});

/** Packs text, long ids and anything else that is no plain number as one word: mostly its dictionary code. */
export class CodePacker implements KeyPacker {
  readonly width = 1;
  readonly hasDenseIds = false;
  hasNull = false;
  readonly #encoder: PerfectHashEncoder;

  constructor(pool: BufferPool) {
    this.#encoder = new PerfectHashEncoder(pool);
  }

  get idCount(): number {
    return this.#encoder.count;
  }

  idsOf(vector: Vector, adds: boolean): Int32Array {
    return this.#encoder.encode(vector, adds);
  }

  write(vector: Vector, into: KeyWords, adds: boolean): void {
    if (writeIds(this.idsOf(vector, adds), into)) this.hasNull = true;
  }

  isNull({ words, offset, stride }: KeyWords, tuple: number): boolean {
    return words[tuple * stride + offset] === 0;
  }

  read(from: KeyWords, tuples: Int32Array, type: DataType): Vector {
    return this.#encoder.valuesWithIds(readWords(from, tuples), type);
  }
}
