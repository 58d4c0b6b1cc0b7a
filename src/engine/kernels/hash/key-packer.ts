// Packs the values of one group key into 32-bit words, so that a row's whole key is one tuple for a hash table.
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { Vector } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { DataType } from '../../../values/types.ts';

/** Where one key stands among tuples that lie end to end. */
export interface KeyWords {
  readonly words: Int32Array;
  readonly offset: number;
  readonly stride: number;
}

export interface KeyPacker {
  /** The number of words that the key takes. */
  readonly width: number;
  /** Whether any key that was written was null. */
  readonly hasNull: boolean;
  /** Whether the ids count up from 0 in the order in which the values first appear. */
  readonly hasDenseIds: boolean;
  /** The upper bound of the ids. */
  readonly idCount: number;
  /** Gives each row a small number that stands for its value, unless the key has too many values for that to pay. */
  idsOf(vector: Vector, adds: boolean): Int32Array | undefined;
  write(vector: Vector, into: KeyWords, adds: boolean): void;
  isNull(from: KeyWords, tuple: number): boolean;
  read(from: KeyWords, tuples: Int32Array, type: DataType): Vector;
}

/** Reads a key's first word from some tuples. */
export const readWords = hotLoop(({ words, offset, stride }: KeyWords, tuples: Int32Array): Int32Array => {
  const ids = scratchIntegers(tuples.length);
  for (let i = 0; i < ids.length; i++) ids[i] = words[Math.imul(tuples[i], stride) + offset];
  return ids;
});
