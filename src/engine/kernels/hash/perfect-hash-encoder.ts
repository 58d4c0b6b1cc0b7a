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

const MAX_SLOTS = 1 << 21;
/**
 * How many slots each row seen allows, since every slot costs each accumulator memory. One full batch allows them all,
 * because a key that gets no slots in its first batch never gets any.
 */
const SLOTS_PER_ROW = MAX_SLOTS / BATCH_ROWS;

/**
 * Maps integer n to slot n + 1, and null to slot 0.
 * Returns the greatest slot, or -1 if some value is negative or no integer.
 */
const slotIntegers = hotLoop((values: Float64Array, slots: Int32Array): number => {
  let maxSlot = 0;
  for (let i = 0; i < slots.length; i++) {
    const value = values[i];
    const whole = value | 0;
    // NaN comes out as 0, and a test for it here would be mispredicted at every null.
    if (whole < 0 || Math.abs(value - whole) > 0) return -1;
    const slot = whole + +(value === whole);
    slots[i] = slot;
    if (slot > maxSlot) maxSlot = slot;
  }
  return maxSlot;
});

const hasDistinctEntries = (dictionary: Dictionary): dictionary is TextDictionary | ListDictionary =>
  dictionary.kind === 'text' ? dictionary.isDeduplicated : dictionary.kind === 'list' && dictionary.isFinal === true;

/**
 * Assigns ids to a key's values by perfect hashing, which needs no table: a text's id is its dictionary code, and a
 * small integer's follows from its value. Other values are numbered after those slots. Unlike `KeyEncoder`'s, the ids
 * have gaps and no order.
 */
export class PerfectHashEncoder {
  readonly nullId = 0;
  /** The dictionary whose codes are the slots. It is absent if the slots are integers. */
  #dictionary?: TextDictionary | ListDictionary;
  readonly #textOnly: boolean;
  #slotCount = 0;
  #rows = 0;
  readonly #others: KeyEncoder;
  /** For each other dictionary, the id of each code plus one. */
  readonly #byCode = new Map<Dictionary, Int32Array>();
  /** Encodes the values for as long as they all come from one text dictionary that is not deduplicated. */
  #entryEncoder?: DictionaryKeyEncoder;
  #index?: DictionaryIndex;
  readonly #pool: BufferPool;

  /** `textOnly` keeps the gaps few, since rows use most of a dictionary but often few integers of a range. */
  constructor(pool: BufferPool, textOnly = false) {
    this.#pool = pool;
    this.#others = new KeyEncoder(pool);
    this.#textOnly = textOnly;
    this.#others.idOf(null);
  }

  get count(): number {
    if (this.#entryEncoder) return this.#entryEncoder.count;
    return this.#hasOthers ? this.#slotCount + this.#others.count : Math.max(this.#slotCount, 1);
  }

  /** Returns the values with these ids as a dictionary vector, if one dictionary holds them all. */
  asDictionaryVector(ids: Int32Array): Vector | undefined {
    if (this.#entryEncoder) return dictionaryVector(take(this.#entryEncoder.codes, ids), this.#entryEncoder.dictionary);
    return this.#dictionary && !this.#hasOthers ? dictionaryVector(ids, this.#dictionary) : undefined;
  }

  /** Returns the id of each row. The result may be a column's own array, so it must not be written to. */
  encode(vector: Vector): Int32Array {
    if (vector.kind === 'dictionary' && vector.dictionary.kind === 'text' && !vector.dictionary.isDeduplicated) {
      if (this.count === 1 && this.#slotCount === 0)
        this.#entryEncoder = new DictionaryKeyEncoder(vector.dictionary, this.#pool);
      if (this.#entryEncoder?.dictionary === vector.dictionary) return this.#entryEncoder.encode(vector.codes);
    }
    this.#materializeEntries();
    this.#rows += lengthOf(vector);
    const slots = this.#slotsOf(vector);
    if (slots) return slots;
    if (this.#slotCount === 0) return this.#others.encode(vector);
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
    this.#materializeEntries();
    return (this.#slotCount > 0 ? this.#slotOf(value) : undefined) ?? this.#slotCount + this.#others.idOf(value);
  }

  valueWithId(id: number): Value {
    if (this.#entryEncoder) return entryAt(this.#entryEncoder.dictionary, this.#entryEncoder.codes[id]);
    if (id >= this.#slotCount) return this.#others.values[id - this.#slotCount];
    return this.#dictionary ? entryAt(this.#dictionary, id) : id === 0 ? null : id - 1;
  }

  get #hasOthers(): boolean {
    return this.#others.count > 1;
  }

  get #takesIntegers(): boolean {
    return !this.#dictionary && !this.#textOnly;
  }

  /**
   * Moves the texts of `#entryEncoder` into `#others` as strings, to be compared with other values. Each keeps its id.
   */
  #materializeEntries(): void {
    for (let id = 1; this.#entryEncoder && id < this.#entryEncoder.count; id++) this.#others.idOf(this.valueWithId(id));
    this.#entryEncoder = undefined;
  }

  #slotsOf(vector: Vector): Int32Array | undefined {
    // Once other values have been numbered after the slots, the slots cannot grow.
    const capacity = this.#hasOthers ? this.#slotCount : Math.min(MAX_SLOTS, SLOTS_PER_ROW * this.#rows);
    if (vector.kind === 'dictionary') {
      const { dictionary } = vector;
      if (dictionary.kind === 'integers' && this.#takesIntegers && dictionary.size <= capacity) {
        this.#slotCount = Math.max(this.#slotCount, dictionary.size);
        return vector.codes;
      }
      if (this.#slotCount === 0 && hasDistinctEntries(dictionary) && dictionary.size <= capacity) {
        this.#dictionary = dictionary;
        this.#slotCount = dictionary.size;
      }
      return dictionary === this.#dictionary ? vector.codes : undefined;
    }
    if (vector.kind !== 'numbers' || !this.#takesIntegers || capacity === 0) return undefined;
    const slots = scratchIntegers(vector.values.length);
    const maxSlot = slotIntegers(vector.values, slots);
    if (maxSlot < 0 || maxSlot >= capacity) return undefined;
    // Leave headroom, or each new maximum would make every accumulator copy its arrays.
    if (maxSlot >= this.#slotCount) this.#slotCount = maxSlot + 1 + (maxSlot >> 4);
    return slots;
  }

  #idOfEntry(source: Dictionary, code: number): number {
    if (this.#dictionary?.kind !== 'text' || source.kind !== 'text' || code === 0)
      return this.idOf(entryAt(source, code));
    const slot = this.#indexOf(this.#dictionary).codeOfEntry(source, code);
    return slot || this.#slotCount + this.#others.idOf(entryAt(source, code));
  }

  #indexOf(dictionary: TextDictionary): DictionaryIndex {
    this.#index ??= new DictionaryIndex(dictionary, this.#pool);
    return this.#index;
  }

  #slotOf(value: Value): number | undefined {
    if (value === null) return 0;
    if (this.#dictionary?.kind === 'list') {
      const code = this.#dictionary.entries.findIndex((entry) => keyOf(entry) === keyOf(value));
      return code < 0 ? undefined : code;
    }
    if (this.#dictionary)
      return (typeof value === 'string' && this.#indexOf(this.#dictionary).codeOf(value)) || undefined;
    return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value + 1 < this.#slotCount
      ? value + 1
      : undefined;
  }
}
