import { type Dictionary, entryAt } from '../../../columnar/dictionary.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import type { BufferPool } from '../../../columnar/memory/buffer-pool.ts';
import { take } from '../../../columnar/selection.ts';
import {
  type DictionaryVector,
  dictionaryVector,
  lengthOf,
  type Vector,
  valueAt,
  vectorFrom,
} from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { BATCH_ROWS } from '../../exec/batch.ts';
import { remapInBulk } from '../remap-codes.ts';
import { type DictionaryIndex, indexOn } from './dictionary-index.ts';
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

/** Maps each integer that has one of `count` slots to it, and any other value to 0. */
const findIntegers = hotLoop((values: Float64Array, count: number): Int32Array => {
  const slots = scratchIntegers(values.length);
  for (let i = 0; i < slots.length; i++) {
    const whole = values[i] | 0;
    slots[i] = whole === values[i] && whole >= 0 && whole < count - 1 ? whole + 1 : 0;
  }
  return slots;
});

type DistinctDictionary = Exclude<Dictionary, { kind: 'integers' }>;

const hasDistinctEntries = (dictionary: Dictionary): dictionary is DistinctDictionary =>
  dictionary.kind === 'list' ? dictionary.isFinal === true : dictionary.kind !== 'integers';

const capacityFor = (rows: number): number => Math.min(MAX_SLOTS, SLOTS_PER_ROW * rows);

/** Whether a key's first batch gets ids cheaply, and with few enough gaps for them to serve as group numbers. */
export function suitsPerfectHash(vector: Vector): boolean {
  const capacity = capacityFor(lengthOf(vector));
  if (vector.kind === 'boxed') return true;
  if (vector.kind === 'dictionary') return vector.dictionary.kind === 'list' || vector.dictionary.size <= capacity;
  const maxSlot = slotIntegers(vector.values, scratchIntegers(vector.values.length));
  return maxSlot >= 0 && maxSlot < capacity;
}

/**
 * Assigns ids to a key's values by perfect hashing, which needs no table: the id of a text or a long id is its
 * dictionary code, and a small integer's follows from its value. Other values are numbered after those slots. Unlike
 * `KeyEncoder`'s, the ids have gaps and no order. Null is 0.
 */
export class PerfectHashEncoder {
  /** The dictionary whose codes are the slots. It is absent if the slots are integers. */
  #dictionary?: DistinctDictionary;
  #slotCount = 0;
  #rows = 0;
  readonly #others: KeyEncoder;
  /** For each other dictionary, the id of each code plus one. */
  readonly #byCode = new Map<Dictionary, Int32Array>();
  #index?: DictionaryIndex;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
    this.#others = new KeyEncoder(pool);
    this.#others.idOf(null);
  }

  get count(): number {
    return this.#hasOthers ? this.#slotCount + this.#others.count : Math.max(this.#slotCount, 1);
  }

  /**
   * Returns the id of each row. The result may be a column's own array, so it must not be written to. Unless it `adds`,
   * a value that has no id yet may get that of null, and then nothing may be added later.
   */
  encode(vector: Vector, adds = true): Int32Array {
    this.#rows += lengthOf(vector);
    const isClosed = !adds && !this.#hasOthers && this.#slotCount > 0;
    if (isClosed && vector.kind === 'numbers' && !this.#dictionary) return findIntegers(vector.values, this.#slotCount);
    const slots = this.#slotsOf(vector);
    if (slots) return slots;
    if (this.#slotCount === 0) return this.#others.encode(vector);
    if (vector.kind === 'dictionary' && (vector.dictionary.isRepetitive || vector.dictionary.kind !== 'list'))
      return this.#translate(vector, isClosed);
    const ids = scratchIntegers(lengthOf(vector));
    for (let i = 0; i < ids.length; i++) ids[i] = this.#idOf(valueAt(vector, i), isClosed);
    return ids;
  }

  idOf(value: Value): number {
    return this.#idOf(value, false);
  }

  valueWithId(id: number): Value {
    if (id >= this.#slotCount) return this.#others.values[id - this.#slotCount];
    return this.#dictionary ? entryAt(this.#dictionary, id) : id === 0 ? null : id - 1;
  }

  valuesWithIds(ids: Int32Array, type: DataType): Vector {
    if (this.#dictionary && !this.#hasOthers) return dictionaryVector(ids, this.#dictionary);
    return vectorFrom(ids.length, type, (index) => this.valueWithId(ids[index]));
  }

  get #hasOthers(): boolean {
    return this.#others.count > 1;
  }

  #idOf(value: Value, isClosed: boolean): number {
    if (value === null) return 0;
    const slot = this.#slotCount > 0 ? this.#slotOf(value) : 0;
    return slot > 0 || isClosed ? slot : this.#slotCount + this.#others.idOf(value);
  }

  #slotsOf(vector: Vector): Int32Array | undefined {
    // Once other values have been numbered after the slots, the slots cannot grow.
    const capacity = this.#hasOthers ? this.#slotCount : capacityFor(this.#rows);
    if (vector.kind === 'dictionary') {
      const { dictionary } = vector;
      if (dictionary.kind === 'integers' && !this.#dictionary && dictionary.size <= capacity) {
        this.#slotCount = Math.max(this.#slotCount, dictionary.size);
        return vector.codes;
      }
      if (this.#slotCount === 0 && !this.#hasOthers && hasDistinctEntries(dictionary)) {
        this.#dictionary = dictionary;
        this.#slotCount = dictionary.size;
      }
      return dictionary === this.#dictionary ? vector.codes : undefined;
    }
    if (vector.kind !== 'numbers' || this.#dictionary || capacity === 0) return undefined;
    const slots = scratchIntegers(vector.values.length);
    const maxSlot = slotIntegers(vector.values, slots);
    if (maxSlot < 0 || maxSlot >= capacity) return undefined;
    // Leave headroom, or each new maximum would make every accumulator copy its arrays.
    if (maxSlot >= this.#slotCount) this.#slotCount = maxSlot + 1 + (maxSlot >> 4);
    return slots;
  }

  /** Finds the ids of another dictionary's entries, each once. */
  #translate({ codes, dictionary }: DictionaryVector, isClosed: boolean): Int32Array {
    // The index of long ids matches them all at once, and needs no cache.
    const own = isClosed && dictionary.kind === 'longs' && this.#dictionary;
    const matched = own && this.#indexOn(own).codesOf?.(dictionary, codes);
    if (matched) return matched;
    const known = this.#pool.ensureCapacity(this.#byCode.get(dictionary) ?? new Int32Array(0), dictionary.size);
    this.#byCode.set(dictionary, known);
    return remapInBulk(codes, known, (positions) => {
      const sought = take(codes, positions);
      const found = this.#dictionary && this.#indexOn(this.#dictionary).codesOf?.(dictionary, sought);
      if (found && isClosed) return found;
      return sought.map((code, at) => found?.[at] || this.#idOf(entryAt(dictionary, code), isClosed));
    });
  }

  #indexOn(dictionary: DistinctDictionary): DictionaryIndex {
    this.#index ??= indexOn(dictionary, this.#pool);
    return this.#index;
  }

  /** Finds a value's slot, or 0. */
  #slotOf(value: Value): number {
    if (this.#dictionary) return this.#indexOn(this.#dictionary).codeOf(value);
    const hasSlot = typeof value === 'number' && Number.isInteger(value) && value >= 0 && value + 1 < this.#slotCount;
    return hasSlot ? value + 1 : 0;
  }
}
