// Operators compute on vectors. There are only three kinds, each with one kind of array, so that their loops stay
// monomorphic. The compact encodings in which data is stored are in column.ts.
import { hotLoop } from '../common/hot-loop.ts';
import { type DataType, isNumberLike } from '../values/types.ts';
import type { Value } from '../values/value.ts';
import { type Dictionary, entryAt } from './dictionary.ts';
import { copyOutOfArena, scratchIntegers, scratchNumbers } from './memory/arena.ts';

/** A vector of numbers, booleans or times. NaN is null, so arithmetic and comparison need no test for it. */
export interface NumberVector {
  readonly kind: 'numbers';
  readonly values: Float64Array;
}

/** A dictionary-encoded vector, with one code for each row. */
export interface DictionaryVector {
  readonly kind: 'dictionary';
  readonly codes: Int32Array;
  readonly dictionary: Dictionary;
  /** A selection vector outside which every row is null. It may be present if few rows have a value. */
  readonly nonNullPositions?: Int32Array;
}

/** A vector of any values, including the numbers and times that need a `bigint`. */
export interface BoxedVector {
  readonly kind: 'boxed';
  readonly values: readonly Value[];
}

export type Vector = NumberVector | DictionaryVector | BoxedVector;

export const numberVector = (values: Float64Array): NumberVector => ({ kind: 'numbers', values });
export const boxedVector = (values: readonly Value[]): BoxedVector => ({ kind: 'boxed', values });
export const dictionaryVector = (
  codes: Int32Array,
  dictionary: Dictionary,
  nonNullPositions?: Int32Array,
): DictionaryVector => ({
  kind: 'dictionary',
  codes,
  dictionary,
  nonNullPositions,
});

export function lengthOf(vector: Vector): number {
  return vector.kind === 'dictionary' ? vector.codes.length : vector.values.length;
}

export function valueAt(vector: Vector, index: number): Value {
  if (vector.kind === 'dictionary') return entryAt(vector.dictionary, vector.codes[index]);
  const value = vector.values[index];
  return Number.isNaN(value) ? null : value;
}

export function sliceOf(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === lengthOf(vector)) return vector;
  if (vector.kind === 'dictionary') return dictionaryVector(vector.codes.subarray(start, end), vector.dictionary);
  return vector.kind === 'numbers'
    ? numberVector(vector.values.subarray(start, end))
    : boxedVector(vector.values.slice(start, end));
}

/** Copies a vector's array if it is in the arena, so that the vector can outlive the scope. */
export function copyVectorOutOfArena(vector: Vector): Vector {
  if (vector.kind === 'dictionary') return dictionaryVector(copyOutOfArena(vector.codes), vector.dictionary);
  return vector.kind === 'numbers' ? numberVector(copyOutOfArena(vector.values)) : vector;
}

export function valuesOf(vector: Vector): readonly Value[] {
  if (vector.kind === 'boxed') return vector.values;
  const values = new Array<Value>(lengthOf(vector));
  if (vector.kind === 'numbers') for (let i = 0; i < values.length; i++) values[i] = valueAt(vector, i);
  else
    for (let i = 0, { codes, dictionary } = vector; i < values.length; i++) values[i] = entryAt(dictionary, codes[i]);
  return values;
}

/** Makes the fastest kind of vector that holds the values exactly. */
export function vectorOf(values: readonly Value[], type: DataType): Vector {
  if (!isNumberLike(type)) return boxedVector(values);
  const numbers = scratchNumbers(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value !== null && typeof value !== 'number') return boxedVector(values);
    numbers[i] = value ?? Number.NaN;
  }
  return numberVector(numbers);
}

/** Makes a vector by calling `valueFor` for each index, with no intermediate array if the values are all numbers. */
export function vectorFrom(length: number, type: DataType, valueFor: (index: number) => Value): Vector {
  if (isNumberLike(type)) {
    const numbers = scratchNumbers(length);
    let index = 0;
    for (; index < length; index++) {
      const value = valueFor(index);
      if (value !== null && typeof value !== 'number') break;
      numbers[index] = value ?? Number.NaN;
    }
    if (index === length) return numberVector(numbers);
  }
  const values = new Array<Value>(length);
  for (let index = 0; index < length; index++) values[index] = valueFor(index);
  return boxedVector(values);
}

/** Returns a mask that is 1 where the value is null, and 0 elsewhere. */
export const nullMask = hotLoop((vector: Vector): Float64Array => {
  const mask = scratchNumbers(lengthOf(vector));
  if (vector.kind === 'numbers') {
    const { values } = vector;
    for (let i = 0; i < mask.length; i++) mask[i] = +Number.isNaN(values[i]);
  } else if (vector.kind === 'boxed') {
    const { values } = vector;
    for (let i = 0; i < mask.length; i++) mask[i] = +(values[i] === null || Number.isNaN(values[i]));
  } else if (vector.dictionary.kind !== 'list') {
    const { codes } = vector;
    for (let i = 0; i < mask.length; i++) mask[i] = +(codes[i] === 0);
  } else {
    const [{ codes }, { entries }] = [vector, vector.dictionary];
    for (let i = 0; i < mask.length; i++) mask[i] = +(codes[i] === 0 || entries[codes[i]] === null);
  }
  return mask;
});

/** Copies the parts end to end into `whole`. */
export function fillFrom<T extends Float64Array | Int32Array>(whole: T, parts: readonly T[]): T {
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function concatVectors(vectors: readonly Vector[]): Vector {
  const [first] = vectors;
  if (vectors.length === 1) return first;
  const length = vectors.reduce((sum, vector) => sum + lengthOf(vector), 0);
  if (vectors.every((vector) => vector.kind === 'numbers')) {
    const parts = vectors.map((vector) => vector.values);
    return numberVector(fillFrom(scratchNumbers(length), parts));
  }
  if (
    first.kind === 'dictionary' &&
    vectors.every((v) => v.kind === 'dictionary' && v.dictionary === first.dictionary)
  ) {
    const parts = vectors.map((vector) => (vector as DictionaryVector).codes);
    return dictionaryVector(fillFrom(scratchIntegers(length), parts), first.dictionary);
  }
  const values = new Array<Value>(length);
  let offset = 0;
  for (const vector of vectors) {
    for (const value of valuesOf(vector)) values[offset++] = value;
  }
  return boxedVector(values);
}
