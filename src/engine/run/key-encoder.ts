import { withRoom } from '../../common/growable.ts';
import { type Dictionary, entryAt } from '../../table/dictionary.ts';
import { scratchIntegers } from '../../table/scratch.ts';
import { keyOf, type Value } from '../../table/values.ts';
import { type CodedVector, lengthOf, type Vector, valueAt } from '../../table/vectors.ts';
import { PairTable } from './pair-table.ts';

/** Whole numbers below this index an array instead of being hashed. */
const DENSE_BOUND = 1 << 21;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Numbers the distinct values of one key, null among them, from 0 in the order in which they first appear. */
export class KeyEncoder {
  /** By id. */
  readonly values: Value[] = [];
  private nullId = -1;
  // The arrays hold the id plus one, so that 0 is "not seen".
  private bySmallInteger = new Int32Array(16);
  private readonly byCode = new Map<Dictionary, Int32Array>();
  private byDouble?: PairTable;
  /** Absent while all text has come from one dictionary without repeated entries, whose codes tell texts apart. */
  private byValue?: Map<Value, number>;

  encode(vector: Vector): Int32Array {
    const ids = scratchIntegers(lengthOf(vector));
    if (vector.kind === 'numbers') this.encodeNumbers(vector.values, ids);
    else if (vector.kind === 'coded' && vector.dictionary.repeats) this.encodeCodes(vector, ids);
    else for (let i = 0; i < ids.length; i++) ids[i] = this.idOf(valueAt(vector, i));
    return ids;
  }

  idOf(value: Value): number {
    if (typeof value === 'number') return this.idOfNumber(value);
    if (value === null) {
      if (this.nullId < 0) this.nullId = this.values.push(null) - 1;
      return this.nullId;
    }
    this.byValue ??= this.indexOfTexts();
    const key = keyOf(value);
    let id = this.byValue.get(key);
    if (id === undefined) {
      id = this.values.push(value) - 1;
      this.byValue.set(key, id);
    }
    return id;
  }

  private indexOfTexts(): Map<Value, number> {
    const index = new Map<Value, number>();
    for (const [id, value] of this.values.entries()) if (typeof value === 'string') index.set(keyOf(value), id);
    return index;
  }

  private encodeCodes({ codes, dictionary }: CodedVector, ids: Int32Array): void {
    const known = withRoom(this.byCode.get(dictionary) ?? new Int32Array(0), dictionary.size);
    this.byCode.set(dictionary, known);
    const allNew = dictionary.kind === 'text' && this.byCode.size === 1 && !this.byValue;
    for (let i = 0; i < ids.length; i++) {
      const code = codes[i];
      if (known[code] === 0) {
        const entry = entryAt(dictionary, code);
        known[code] = allNew && code !== 0 ? this.values.push(entry) : this.idOf(entry) + 1;
      }
      ids[i] = known[code] - 1;
    }
  }

  private encodeNumbers(values: Float64Array, ids: Int32Array): void {
    let dense = this.bySmallInteger;
    // Times in order, once cut to their buckets, come in long runs.
    let last = Number.NaN;
    let lastId = 0;
    for (let i = 0; i < ids.length; i++) {
      const value = values[i];
      const index = value | 0;
      if (index === value && index >= 0 && index < dense.length && dense[index] !== 0) ids[i] = dense[index] - 1;
      else {
        if (value !== last) {
          last = value;
          lastId = this.idOfNumber(value);
          dense = this.bySmallInteger;
        }
        ids[i] = lastId;
      }
    }
  }

  private idOfNumber(value: number): number {
    const index = value | 0;
    if (index === value && index >= 0 && index < DENSE_BOUND) {
      if (index >= this.bySmallInteger.length) this.bySmallInteger = withRoom(this.bySmallInteger, index + 1);
      if (this.bySmallInteger[index] === 0) this.bySmallInteger[index] = this.values.push(index);
      return this.bySmallInteger[index] - 1;
    }
    if (Number.isNaN(value)) return this.idOf(null);
    double[0] = value;
    this.byDouble ??= new PairTable();
    const id = this.byDouble.idOf(halves[0], halves[1], this.values.length);
    if (id === this.values.length) this.values.push(value);
    return id;
  }
}
