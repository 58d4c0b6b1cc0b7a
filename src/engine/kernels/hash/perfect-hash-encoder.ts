import { take } from '../../../columnar/column.ts';
import { type Dictionary, entryAt, type ListDictionary, type TextDictionary } from '../../../columnar/dictionary.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { dictionaryVector, lengthOf, type Vector, valueAt } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { keyOf, type Value } from '../../../values/value.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import { remapCodes } from '../remap-codes.ts';
import { DictionaryIndex } from './dictionary-index.ts';
import { DictionaryKeyEncoder } from './dictionary-key-encoder.ts';
import { KeyEncoder } from './key-encoder.ts';

const MAX_PLACES = 1 << 21;
/**
 * Each place costs its users some memory, so there are only so many for each row seen. One full batch earns them
 * all, because a key that gets no places in its first batch never gets any.
 */
const PLACES_PER_ROW = MAX_PLACES / BATCH_ROWS;

/** Puts each whole number at itself plus one, and null at 0. Gives the greatest place, or -1 if a value has none. */
const placeIntegers = hotLoop((values: Float64Array, places: Int32Array): number => {
  let most = 0;
  for (let i = 0; i < places.length; i++) {
    const value = values[i];
    const whole = value | 0;
    // NaN comes out as 0, and a test for it here would be mispredicted at every null.
    if (whole < 0 || Math.abs(value - whole) > 0) return -1;
    const place = whole + +(value === whole);
    places[i] = place;
    if (place > most) most = place;
  }
  return most;
});

const hasDistinctEntries = (dictionary: Dictionary): dictionary is TextDictionary | ListDictionary =>
  dictionary.kind === 'text' ? dictionary.isDeduplicated : dictionary.kind === 'list' && dictionary.isFinal === true;

/**
 * As `KeyEncoder`, but with gaps and in any order, which spares a table: a loaded text's id is its code, and a small
 * integer's follows from its value. What has no such place is numbered after them.
 */
export class PerfectHashEncoder {
  readonly nullId = 0;
  /** Present if the places are its codes. */
  #dictionary?: TextDictionary | ListDictionary;
  readonly #textOnly: boolean;
  #places = 0;
  #rows = 0;
  readonly #others: KeyEncoder;
  /** For other dictionaries, each code's id plus one. */
  readonly #byCode = new Map<Dictionary, Int32Array>();
  /** Present while every value has come from one dictionary of varied text. */
  #varied?: DictionaryKeyEncoder;
  #finder?: DictionaryIndex;
  readonly #pool: BufferPool;

  /** With `textOnly` the gaps are few, since rows use most of a dictionary but few integers of a range. */
  constructor(pool: BufferPool, textOnly = false) {
    this.#pool = pool;
    this.#others = new KeyEncoder(pool);
    this.#textOnly = textOnly;
    this.#others.idOf(null);
  }

  get count(): number {
    if (this.#varied) return this.#varied.count;
    return this.#hasOthers ? this.#places + this.#others.count : Math.max(this.#places, 1);
  }

  /** The values with these ids as codes, if one dictionary has them all. */
  coded(ids: Int32Array): Vector | undefined {
    if (this.#varied) return dictionaryVector(take(this.#varied.codes, ids), this.#varied.dictionary);
    return this.#dictionary && !this.#hasOthers ? dictionaryVector(ids, this.#dictionary) : undefined;
  }

  /** The result may be a column's own array, so it must not be written to. */
  encode(vector: Vector): Int32Array {
    if (vector.kind === 'dictionary' && vector.dictionary.kind === 'text' && !vector.dictionary.isDeduplicated) {
      if (this.count === 1 && this.#places === 0)
        this.#varied = new DictionaryKeyEncoder(vector.dictionary, this.#pool);
      if (this.#varied?.dictionary === vector.dictionary) return this.#varied.encode(vector.codes);
    }
    this.#spellVaried();
    this.#rows += lengthOf(vector);
    const placed = this.#place(vector);
    if (placed) return placed;
    if (this.#places === 0) return this.#others.encode(vector);
    if (vector.kind === 'dictionary' && vector.dictionary.isDeduplicated) {
      const { codes, dictionary } = vector;
      const known = this.#pool.ensureCapacity(this.#byCode.get(dictionary) ?? new Int32Array(0), dictionary.size);
      this.#byCode.set(dictionary, known);
      return remapCodes(codes, known, (code) => this.#idOfEntry(dictionary, code));
    }
    const ids = scratchIntegers(lengthOf(vector));
    for (let i = 0; i < ids.length; i++) {
      ids[i] =
        vector.kind === 'dictionary'
          ? this.#idOfEntry(vector.dictionary, vector.codes[i])
          : this.idOf(valueAt(vector, i));
    }
    return ids;
  }

  idOf(value: Value): number {
    this.#spellVaried();
    return (this.#places > 0 ? this.#placeOf(value) : undefined) ?? this.#places + this.#others.idOf(value);
  }

  valueWithId(id: number): Value {
    if (this.#varied) return entryAt(this.#varied.dictionary, this.#varied.codes[id]);
    if (id >= this.#places) return this.#others.values[id - this.#places];
    return this.#dictionary ? entryAt(this.#dictionary, id) : id === 0 ? null : id - 1;
  }

  get #hasOthers(): boolean {
    return this.#others.count > 1;
  }

  get #takesIntegers(): boolean {
    return !this.#dictionary && !this.#textOnly;
  }

  /** Other values can only be told from the varied texts as strings. Each keeps its id. */
  #spellVaried(): void {
    for (let id = 1; this.#varied && id < this.#varied.count; id++) this.#others.idOf(this.valueWithId(id));
    this.#varied = undefined;
  }

  #place(vector: Vector): Int32Array | undefined {
    // Once ids follow the places, there can be no more of those.
    const room = this.#hasOthers ? this.#places : Math.min(MAX_PLACES, PLACES_PER_ROW * this.#rows);
    if (vector.kind === 'dictionary') {
      const { dictionary } = vector;
      if (dictionary.kind === 'integers' && this.#takesIntegers && dictionary.size <= room) {
        this.#places = Math.max(this.#places, dictionary.size);
        return vector.codes;
      }
      if (this.#places === 0 && hasDistinctEntries(dictionary) && dictionary.size <= room) {
        this.#dictionary = dictionary;
        this.#places = dictionary.size;
      }
      return dictionary === this.#dictionary ? vector.codes : undefined;
    }
    if (vector.kind !== 'numbers' || !this.#takesIntegers || room === 0) return undefined;
    const places = scratchIntegers(vector.values.length);
    const most = placeIntegers(vector.values, places);
    if (most < 0 || most >= room) return undefined;
    // With some to spare, or each new greatest value would have every user copy its arrays.
    if (most >= this.#places) this.#places = most + 1 + (most >> 4);
    return places;
  }

  #idOfEntry(source: Dictionary, code: number): number {
    if (this.#dictionary?.kind !== 'text' || source.kind !== 'text' || code === 0)
      return this.idOf(entryAt(source, code));
    const place = this.#finderIn(this.#dictionary).codeOfEntry(source, code);
    return place || this.#places + this.#others.idOf(entryAt(source, code));
  }

  #finderIn(dictionary: TextDictionary): DictionaryIndex {
    this.#finder ??= new DictionaryIndex(dictionary, this.#pool);
    return this.#finder;
  }

  #placeOf(value: Value): number | undefined {
    if (value === null) return 0;
    if (this.#dictionary?.kind === 'list') {
      const code = this.#dictionary.entries.findIndex((entry) => keyOf(entry) === keyOf(value));
      return code < 0 ? undefined : code;
    }
    if (this.#dictionary)
      return (typeof value === 'string' && this.#finderIn(this.#dictionary).codeOf(value)) || undefined;
    return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value + 1 < this.#places
      ? value + 1
      : undefined;
  }
}
