import { decodeKey } from '../../../columnar/column.ts';
import { scratchNumbers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { selectionKernel } from '../../../columnar/selection-kernel.ts';
import {
  lengthOf,
  numberVector,
  sliceOf,
  type Vector,
  valueAt,
  valuesOf,
  vectorFrom,
} from '../../../columnar/vector.ts';
import { wordsOf } from '../../../common/byte-words.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { type DataType, isNumberLike } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { KeyEncoder } from './key-encoder.ts';
import { type KeyPacker, type KeyWords, readWords } from './key-packer.ts';

/** The high word of a NaN. Beside it, the low word is the id of a value that is no number, and 0 for null. */
const NOT_A_NUMBER = 0x7ff80000;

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
      words[at + 1] = values[i] === 0 ? 0 : bits[2 * i + 1];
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

/** Large numbers get ids while there are no more than this many of them, and one for every `ROWS_PER_ID` rows. */
const [FREE_IDS, ROWS_PER_ID] = [1024, 16];

/** Packs numbers as they are, which needs no look-up however many values there are. */
abstract class NumberPacker {
  readonly hasDenseIds = true;
  hasNull = false;
  /** The values that the words cannot hold, such as integers beyond 2^53. Null is the first. */
  protected readonly others: KeyEncoder;
  readonly #ids: KeyEncoder;
  #rows = 0;

  constructor(pool: BufferPool) {
    this.#ids = new KeyEncoder(pool);
    this.others = new KeyEncoder(pool);
    this.others.idOf(null);
  }

  get idCount(): number {
    return this.#ids.count;
  }

  idsOf(vector: Vector): Int32Array | undefined {
    if (this.#ids.hashesNumbers && this.#ids.count > FREE_IDS + this.#rows / ROWS_PER_ID) return undefined;
    this.#rows += lengthOf(vector);
    return this.#ids.encode(vector);
  }
}

/** Gives a vector's numbers, with NaN for any other value. */
function numbersIn(vector: Vector): Float64Array {
  if (vector.kind === 'numbers') return vector.values;
  return Float64Array.from(valuesOf(vector), (value) => (typeof value === 'number' ? value : Number.NaN));
}

class DoublePacker extends NumberPacker implements KeyPacker {
  readonly width = 2;

  write(key: Vector, into: KeyWords): void {
    const vector = decodeKey(key);
    const values = numbersIn(vector);
    if (writeNumbers(values, wordsOf(values), into)) this.hasNull = true;
    for (let row = 0; vector.kind !== 'numbers' && row < values.length; row++)
      if (Number.isNaN(values[row]))
        into.words[row * into.stride + into.offset] = this.others.idOf(valueAt(vector, row));
  }

  isNull({ words, offset, stride }: KeyWords, tuple: number): boolean {
    return words[tuple * stride + offset + 1] === NOT_A_NUMBER && words[tuple * stride + offset] === 0;
  }

  read(from: KeyWords, tuples: Int32Array, type: DataType): Vector {
    const values = scratchNumbers(tuples.length);
    const bits = wordsOf(values);
    readNumbers(from, tuples, bits);
    if (this.others.count === 1 && isNumberLike(type)) return numberVector(values);
    return vectorFrom(values.length, type, (row) =>
      Number.isNaN(values[row]) ? this.others.values[bits[2 * row]] : values[row],
    );
  }
}

/** The least words stand for the ids of other values. They are more than a query can have groups. */
const [NULL_WORD, LEAST_INTEGER] = [-(2 ** 31), -(2 ** 31) + 2 ** 26];

/** Writes the integers that fit a word, and selects the other rows. */
const writeIntegers = selectionKernel((others, values: Float64Array, { words, offset, stride }: KeyWords): number => {
  let count = 0;
  for (let i = 0, at = offset; i < values.length; i++, at += stride) {
    const whole = values[i] | 0;
    words[at] = whole;
    if (whole !== values[i] || whole < LEAST_INTEGER) others[count++] = i;
  }
  return count;
});

const positionsOfOthers = selectionKernel((positions, words: Int32Array): number => {
  let count = 0;
  for (let i = 0; i < words.length; i++) if (words[i] < LEAST_INTEGER) positions[count++] = i;
  return count;
});

class IntegerPacker extends NumberPacker implements KeyPacker {
  readonly width = 1;

  write(key: Vector, into: KeyWords): void {
    const vector = decodeKey(key);
    const others = writeIntegers(numbersIn(vector), into);
    for (let i = 0; i < others.length; i++) {
      const id = this.others.idOf(valueAt(vector, others[i]));
      into.words[others[i] * into.stride + into.offset] = NULL_WORD + id;
      this.hasNull ||= id === 0;
    }
  }

  isNull({ words, offset, stride }: KeyWords, tuple: number): boolean {
    return words[tuple * stride + offset] === NULL_WORD;
  }

  read(from: KeyWords, tuples: Int32Array, type: DataType): Vector {
    const words = readWords(from, tuples);
    const otherAt = (row: number): Value => this.others.values[words[row] - NULL_WORD];
    if (!isNumberLike(type) || this.others.values.some((value) => value !== null && typeof value !== 'number'))
      return vectorFrom(words.length, type, (row) => (words[row] < LEAST_INTEGER ? otherAt(row) : words[row]));
    const values = scratchNumbers(words.length);
    values.set(words);
    for (const row of positionsOfOthers(words)) values[row] = Number(otherAt(row) ?? Number.NaN);
    return numberVector(values);
  }
}

/** The rows from which a key is judged to hold integers. */
const SAMPLE_ROWS = 256;

/** Chooses a packer by a key's first batch, if that holds numbers. It takes any value later. */
export function numberPackerFor(key: Vector, pool: BufferPool): KeyPacker | undefined {
  const vector = decodeKey(sliceOf(key, 0, Math.min(SAMPLE_ROWS, lengthOf(key))));
  if (vector.kind !== 'numbers') return undefined;
  const sample = vector.values.filter((value) => !Number.isNaN(value));
  const isWhole = key.kind === 'dictionary' || (sample.length > 0 && sample.every((value) => value === (value | 0)));
  return isWhole ? new IntegerPacker(pool) : new DoublePacker(pool);
}
