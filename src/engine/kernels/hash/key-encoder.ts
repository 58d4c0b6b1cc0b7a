import { type Dictionary, entryAt } from '../../../columnar/dictionary.ts';
import { scratchIntegers } from '../../../columnar/memory/arena.ts';
import { type BufferPool, UNPOOLED } from '../../../columnar/memory/buffer-pool.ts';
import { type DictionaryVector, lengthOf, type Vector, valueAt } from '../../../columnar/vector.ts';
import { hotLoop } from '../../../common/hot-loop.ts';
import { keyOf, type Value } from '../../../values/value.ts';
import { MemoryTracker } from '../../exec/memory-tracker.ts';
import { fillUnknown, remapCodes } from '../remap-codes.ts';
import { StringHashTable } from './string-hash-table.ts';
import { TupleTable } from './tuple-table.ts';

/** Small integers index an array directly instead of being hashed, up to this index. */
const MAX_DIRECT_INDEX = 1 << 22;

/** Interleaves the negative integers with the others: 0, -1, 1, -2, …. One that is too large for that turns negative. */
const zigzag = (integer: number): number => (integer << 1) ^ (integer >> 31);

/** Up to this run length, a loop is faster than a call to `fill`. */
const SHORT_RUN = 64;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/**
 * Writes the id of each small integer in `known`, and -1 for any other value.
 * Returns a negative number if it wrote a -1.
 */
const lookUpIntegers = hotLoop((values: Float64Array, known: Int32Array, ids: Int32Array): number => {
  let all = 0;
  for (let i = 0; i < ids.length; i++) {
    const whole = values[i] | 0;
    const index = zigzag(whole);
    const id = whole === values[i] && index >= 0 && index < known.length ? known[index] - 1 : -1;
    ids[i] = id;
    all |= id;
  }
  return all;
});

/** Copies the id at `start` over the run of equal values that follows, and returns the end of the run. */
const fillRun = hotLoop((values: Float64Array, ids: Int32Array, start: number): number => {
  const value = values[start];
  let end = start + 1;
  while (end < values.length && values[end] === value) end++;
  if (end - start > SHORT_RUN) ids.fill(ids[start], start, end);
  else for (let i = start + 1; i < end; i++) ids[i] = ids[start];
  return end;
});

/** Dictionary-encodes one key: its distinct values, null included, get dense ids in order of first appearance. */
export class KeyEncoder {
  /** The distinct values, indexed by id. */
  readonly values: Value[] = [];
  /** The id of null, or -1 until a null is seen. */
  #nullId = -1;
  // The arrays hold the id plus one, so that 0 is "not seen".
  #bySmallInteger: Int32Array = new Int32Array(16);
  readonly #byCode = new Map<Dictionary, Int32Array>();
  /** The other numbers, and for each of them its id. */
  #doubles?: TupleTable;
  #byDouble: Int32Array = new Int32Array(0);
  /**
   * The ids of texts. It is not needed while all text comes from one loaded dictionary, whose codes identify it.
   */
  #byText?: StringHashTable;
  #expected = 0;
  readonly #tracker = new MemoryTracker();
  readonly #byValue = new Map<Value, number>();
  readonly #pool: BufferPool;

  constructor(pool = UNPOOLED) {
    this.#pool = pool;
  }

  get count(): number {
    return this.values.length;
  }

  /** Whether it has numbers that it must hash, because they are too large to index an array. */
  get hashesNumbers(): boolean {
    return this.#doubles !== undefined;
  }

  valueWithId(id: number): Value {
    return this.values[id];
  }

  encode(vector: Vector): Int32Array {
    if (vector.kind === 'dictionary' && vector.dictionary.kind === 'text')
      this.#expected = Math.min(vector.codes.length, vector.dictionary.size);
    if (vector.kind === 'dictionary' && (vector.dictionary.isRepetitive || vector.dictionary.kind !== 'list'))
      return this.#encodeCodes(vector);
    const ids = scratchIntegers(lengthOf(vector));
    if (vector.kind === 'numbers') this.#encodeNumbers(vector.values, ids);
    else for (let i = 0; i < ids.length; i++) ids[i] = this.idOf(valueAt(vector, i));
    return ids;
  }

  idOf(value: Value): number {
    if (typeof value === 'number') return this.#idOfNumber(value);
    if (value === null) {
      if (this.#nullId < 0) this.#nullId = this.values.push(null) - 1;
      return this.#nullId;
    }
    if (typeof value === 'string') return this.#idOfText(value);
    const key = keyOf(value);
    let id = this.#byValue.get(key);
    if (id === undefined) {
      id = this.#keep(value);
      this.#byValue.set(key, id);
    }
    return id;
  }

  #keep(value: Value): number {
    this.#tracker.add(value);
    return this.values.push(value) - 1;
  }

  #idOfText(text: string): number {
    const { values } = this;
    if (!this.#byText) {
      this.#byText = new StringHashTable(values);
      this.#byText.expect(Math.max(values.length, this.#expected));
      for (let id = 0; id < values.length; id++)
        if (typeof values[id] === 'string') this.#byText.idOf(values[id] as string, id);
    }
    const id = this.#byText.idOf(text, values.length);
    if (id === values.length) this.#keep(text);
    return id;
  }

  #encodeCodes({ codes, dictionary }: DictionaryVector): Int32Array {
    const known = this.#pool.ensureCapacity(this.#byCode.get(dictionary) ?? new Int32Array(0), dictionary.size);
    this.#byCode.set(dictionary, known);
    const allNew = dictionary.kind === 'text' && this.#byCode.size === 1 && !this.#byText;
    return remapCodes(codes, known, (code) => {
      const entry = entryAt(dictionary, code);
      return allNew && code !== 0 ? this.values.push(entry) - 1 : this.idOf(entry);
    });
  }

  #encodeNumbers(values: Float64Array, ids: Int32Array): void {
    if (!this.#doubles) {
      if (lookUpIntegers(values, this.#bySmallInteger, ids) < 0) fillUnknown(ids, (i) => this.#idOfNumber(values[i]));
      return;
    }
    // Sorted timestamps come in long runs once they are bucketed, so hash only the first of each run.
    for (let start = 0; start < ids.length; ) {
      ids[start] = this.#idOfNumber(values[start]);
      start = start + 1 < ids.length && values[start + 1] === values[start] ? fillRun(values, ids, start) : start + 1;
    }
  }

  #idOfNumber(value: number): number {
    const whole = value | 0;
    const index = zigzag(whole);
    if (whole === value && index >= 0 && index < MAX_DIRECT_INDEX) {
      if (index >= this.#bySmallInteger.length)
        this.#bySmallInteger = this.#pool.ensureCapacity(this.#bySmallInteger, index + 1);
      if (this.#bySmallInteger[index] === 0) this.#bySmallInteger[index] = this.values.push(whole);
      return this.#bySmallInteger[index] - 1;
    }
    if (Number.isNaN(value)) return this.idOf(null);
    double[0] = value;
    this.#doubles ??= new TupleTable(2, this.#pool);
    const at = this.#doubles.idOf(halves);
    if (at === this.#byDouble.length) this.#byDouble = this.#pool.ensureCapacity(this.#byDouble, at + 1);
    if (this.#byDouble[at] === 0) this.#byDouble[at] = this.values.push(value);
    return this.#byDouble[at] - 1;
  }
}
