// Packs the values of one group key into 32-bit words, so that a row's whole key is one tuple for a hash table.
import { decodeKey } from '../../../columnar/column.ts';
import { scratchIntegers, scratchNumbers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { lengthOf, numberVector, type Vector, valueAt, vectorFrom } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { type DataType, isNumberLike } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { KeyEncoder } from './key-encoder.ts';
import { PerfectHashEncoder } from './perfect-hash-encoder.ts';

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
  /** The upper bound of the ids. */
  readonly idCount: number;
  /** Gives each row a small number that stands for its value, unless the key has too many values for that to pay. */
  idsOf(vector: Vector, adds: boolean): Int32Array | undefined;
  write(vector: Vector, into: KeyWords, adds: boolean): void;
  isNull(from: KeyWords, tuple: number): boolean;
  read(from: KeyWords, tuples: Int32Array, type: DataType): Vector;
}

/** Writes the ids, and returns whether one of them is 0. */
const writeIds = hotLoop((ids: Int32Array, { words, offset, stride }: KeyWords): boolean => {
  let all = 0;
  for (let i = 0, at = offset; i < ids.length; i++, at += stride) {
    words[at] = ids[i];
    all |= ids[i] - 1;
  }
  return all < 0;
});

const readIds = hotLoop(({ words, offset, stride }: KeyWords, tuples: Int32Array): Int32Array => {
  const ids = scratchIntegers(tuples.length);
  for (let i = 0; i < ids.length; i++) ids[i] = words[Math.imul(tuples[i], stride) + offset];
  return ids;
});

/** Packs text, long ids and anything else that is no plain number as one word: mostly its dictionary code. */
class CodePacker implements KeyPacker {
  readonly width = 1;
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
    return this.#encoder.valuesWithIds(readIds(from, tuples), type);
  }
}

/** The high word of a NaN. Beside it, the low word is the id of a value that is no number, and 0 for null. */
const NOT_A_NUMBER = 0x7ff80000;

const wordsOf = ({ buffer, byteOffset, length }: Float64Array): Int32Array =>
  new Int32Array(buffer, byteOffset, 2 * length);

/** Writes the bits of the numbers, with one form for zero and one for null, and returns whether one is null. */
const writeNumbers = hotLoop((values: Float64Array, bits: Int32Array, { words, offset, stride }: KeyWords): boolean => {
  let hasNull = false;
  for (let i = 0, at = offset; i < values.length; i++, at += stride) {
    if (Number.isNaN(values[i])) {
      hasNull = true;
      words[at] = 0;
      words[at + 1] = NOT_A_NUMBER;
    } else {
      words[at] = bits[2 * i];
      words[at + 1] = bits[2 * i + 1] & -(values[i] !== 0);
    }
  }
  return hasNull;
});

const readNumbers = hotLoop(({ words, offset, stride }: KeyWords, tuples: Int32Array, bits: Int32Array): void => {
  for (let i = 0; i < tuples.length; i++) {
    const at = Math.imul(tuples[i], stride) + offset;
    bits[2 * i] = words[at];
    bits[2 * i + 1] = words[at + 1];
  }
});

/** Numbers get ids while there are no more than this many of them, and one for every `ROWS_PER_ID` rows. */
const [FREE_IDS, ROWS_PER_ID] = [1024, 16];

/** Packs a number as the two words of its double, which needs no look-up however many values there are. */
class NumberPacker implements KeyPacker {
  readonly width = 2;
  hasNull = false;
  readonly #ids: KeyEncoder;
  /** The values that are no numbers, such as integers beyond 2^53. */
  readonly #others: KeyEncoder;
  #rows = 0;

  constructor(pool: BufferPool) {
    this.#ids = new KeyEncoder(pool);
    this.#others = new KeyEncoder(pool);
    this.#others.idOf(null);
  }

  get idCount(): number {
    return this.#ids.count;
  }

  idsOf(vector: Vector): Int32Array | undefined {
    if (this.#ids.count > FREE_IDS + this.#rows / ROWS_PER_ID) return undefined;
    this.#rows += lengthOf(vector);
    return this.#ids.encode(vector);
  }

  write(key: Vector, into: KeyWords): void {
    const vector = decodeKey(key);
    const others: [row: number, value: Value][] = [];
    const values = vector.kind === 'numbers' ? vector.values : scratchNumbers(lengthOf(vector));
    for (let row = 0; vector.kind !== 'numbers' && row < values.length; row++) {
      const value = valueAt(vector, row);
      values[row] = typeof value === 'number' ? value : Number.NaN;
      if (typeof value !== 'number') others.push([row, value]);
    }
    if (writeNumbers(values, wordsOf(values), into)) this.hasNull = true;
    for (const [row, value] of others) into.words[row * into.stride + into.offset] = this.#others.idOf(value);
  }

  isNull({ words, offset, stride }: KeyWords, tuple: number): boolean {
    return words[tuple * stride + offset + 1] === NOT_A_NUMBER && words[tuple * stride + offset] === 0;
  }

  read(from: KeyWords, tuples: Int32Array, type: DataType): Vector {
    const values = scratchNumbers(tuples.length);
    const bits = wordsOf(values);
    readNumbers(from, tuples, bits);
    if (this.#others.count === 1 && isNumberLike(type)) return numberVector(values);
    return vectorFrom(values.length, type, (row) =>
      Number.isNaN(values[row]) ? this.#others.values[bits[2 * row]] : values[row],
    );
  }
}

/** Chooses a key's packer by its first batch. Either one takes any value later. */
export function packerFor(vector: Vector, pool: BufferPool): KeyPacker {
  const isNumbers =
    vector.kind === 'numbers' || (vector.kind === 'dictionary' && vector.dictionary.kind === 'integers');
  return isNumbers ? new NumberPacker(pool) : new CodePacker(pool);
}
