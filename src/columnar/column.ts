// Columnar storage: the encodings in which a field's values are kept, and `gather`, which reads any of them as a
// vector. Columns are plain data, so that a table survives a structured clone.

import { hotLoop } from '../common/hot-loop.ts';
import type { Value } from '../values/value.ts';
import type { Dictionary, IntegerDictionary } from './dictionary.ts';
import { scratchIntegers, scratchNumbers } from './memory/arena.ts';
import {
  gatherLists,
  gatherMerged,
  gatherStructs,
  type ListColumn,
  type MergedColumn,
  type StructColumn,
} from './nested.ts';
import { addOffset, floorIndex, positionsIn, type RowSelection, toSelectionVector } from './selection.ts';
import { boxedVector, concatVectors, dictionaryVector, numberVector, type Vector } from './vector.ts';

export type SmallIntegers = Uint8Array | Uint16Array | Int32Array;

/** Integers in the narrowest array that holds them. A null is stored as the sentinel `nullValue`. */
interface PackedNumbers {
  readonly kind: 'packedNumbers';
  readonly values: SmallIntegers;
  readonly nullValue: number;
  readonly hasNulls: boolean;
  /** Lets the numbers be read as dictionary codes. Present if they are small enough, and none is null. */
  readonly dictionary?: IntegerDictionary;
}

/** Doubles and times, with a zone map: the minimum and maximum of each block of rows. */
export interface ZonedNumbers {
  readonly kind: 'zonedNumbers';
  readonly values: Float64Array;
  readonly hasNulls: boolean;
  readonly zoneMap: Float64Array;
}

/** A dictionary-encoded column with narrow codes. It holds text, 64-bit integers, or small integers with nulls among them. */
interface PackedCodes {
  readonly kind: 'packedCodes';
  readonly codes: SmallIntegers;
  readonly dictionary: Dictionary;
}

/** A column in which few rows have a value. `rows` lists them in ascending order, and `values` has one for each. */
interface SparseColumn {
  readonly kind: 'sparse';
  readonly rows: Int32Array;
  readonly values: Column;
}

/**
 * Columns concatenated without a copy, for a search of several datasets. Part i has the rows from `starts[i]` up to
 * `starts[i + 1]`.
 */
interface StackedColumn {
  readonly kind: 'stacked';
  readonly parts: readonly Column[];
  readonly starts: Int32Array;
}

/** A virtual column whose value in each row is that row's number. */
interface RowNumbers {
  readonly kind: 'rowNumbers';
}

/** The stored values of one field, in any encoding. Read it with `gather`. */
export type Column =
  | RowNumbers
  | Vector
  | ZonedNumbers
  | PackedNumbers
  | PackedCodes
  | SparseColumn
  | StructColumn
  | ListColumn
  | MergedColumn
  | StackedColumn;

const gatherDoubles = hotLoop((values: Float64Array, rows: Int32Array): Float64Array => {
  const gathered = scratchNumbers(rows.length);
  // As one conditional expression this is three times as slow.
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0) gathered[i] = Number.NaN;
    else gathered[i] = values[rows[i]];
  }
  return gathered;
});

export const gatherNumbers = (values: Float64Array, rows: RowSelection): Float64Array =>
  rows instanceof Int32Array ? gatherDoubles(values, rows) : values.subarray(rows.start, rows.start + rows.length);

const gatherIntegers = hotLoop((values: SmallIntegers, rows: Int32Array, missing: number): Int32Array => {
  const gathered = scratchIntegers(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = rows[i] < 0 ? missing : values[rows[i]];
  return gathered;
});

/** Reads the codes of the given rows as 32-bit integers. A row of -1 gives `missing`. */
export function gatherCodes(codes: SmallIntegers, rows: RowSelection, missing = 0): Int32Array {
  if (rows instanceof Int32Array) return gatherIntegers(codes, rows, missing);
  const part = codes.subarray(rows.start, rows.start + rows.length);
  if (part instanceof Int32Array) return part;
  const widened = scratchIntegers(part.length);
  widened.set(part);
  return widened;
}

const replaceWithNaN = hotLoop((numbers: Float64Array, nullValue: number): void => {
  for (let i = 0; i < numbers.length; i++) if (numbers[i] === nullValue) numbers[i] = Number.NaN;
});

function unpackNumbers({ values, nullValue, hasNulls }: PackedNumbers, rows: RowSelection): Float64Array {
  const isList = rows instanceof Int32Array;
  const numbers = scratchNumbers(rows.length);
  // The native conversion is six times as fast as a loop.
  numbers.set(isList ? gatherIntegers(values, rows, nullValue) : values.subarray(rows.start, rows.start + rows.length));
  if (hasNulls || (isList && rows.includes(-1))) replaceWithNaN(numbers, nullValue);
  return numbers;
}

/**
 * What to add to a code to get its number, indexed by whether the code is 0. A branch would be mispredicted at every
 * null.
 */
const CODE_OFFSETS = Float64Array.of(-1, Number.NaN);

const codesAsNumbers = hotLoop((codes: Int32Array): Float64Array => {
  const numbers = scratchNumbers(codes.length);
  for (let i = 0; i < numbers.length; i++) numbers[i] = codes[i] + CODE_OFFSETS[+(codes[i] === 0)];
  return numbers;
});

function gatherBoxed(values: readonly Value[], rows: RowSelection): Value[] {
  if (!(rows instanceof Int32Array)) return values.slice(rows.start, rows.start + rows.length);
  const gathered = new Array<Value>(rows.length);
  for (let i = 0; i < rows.length; i++) gathered[i] = rows[i] < 0 ? null : values[rows[i]];
  return gathered;
}

function gatherStacked({ parts, starts }: StackedColumn, rows: RowSelection): Vector {
  const list = toSelectionVector(rows);
  const partOf = list.map((row) => Math.max(0, floorIndex(starts, row)));
  const used = [...new Set(partOf)];
  const order = new Int32Array(list.length);
  let gathered = 0;
  const vectors = used.map((part) => {
    const partRows: number[] = [];
    for (let i = 0; i < list.length; i++)
      if (partOf[i] === part) order[i] = gathered + partRows.push(list[i] - starts[part]) - 1;
    gathered += partRows.length;
    return gather(parts[part], Int32Array.from(partRows));
  });
  return vectors.length === 1 ? vectors[0] : gather(concatVectors(vectors), order);
}

/** Finds the one dictionary that holds all of a column's values, those in its arrays too. */
export function dictionaryOf(column: Column): Dictionary | undefined {
  if (column.kind === 'sparse') return dictionaryOf(column.values);
  if (column.kind === 'list') return dictionaryOf(column.elements);
  return column.kind === 'dictionary' || column.kind === 'packedCodes' ? column.dictionary : undefined;
}

/** Why a column is read. A key is only tested for equality, so small integers may come as dictionary codes. */
export type ReadPurpose = 'key';

/** Turns a vector that was read with the purpose `'key'` back into its ordinary form. */
export const decodeKey = (key: Vector): Vector =>
  key.kind === 'dictionary' && key.dictionary.kind === 'integers' ? numberVector(codesAsNumbers(key.codes)) : key;

/** Reads the given rows. The vector may share memory with the column, so it must not be written to. */
export function gather(column: Column, rows: RowSelection, purpose?: ReadPurpose): Vector {
  switch (column.kind) {
    case 'numbers':
    case 'zonedNumbers':
      return numberVector(gatherNumbers(column.values, rows));
    case 'packedNumbers':
      if (purpose === 'key' && column.dictionary)
        return dictionaryVector(addOffset(gatherCodes(column.values, rows, -1), 1), column.dictionary);
      return numberVector(unpackNumbers(column, rows));
    case 'dictionary':
      return dictionaryVector(gatherCodes(column.codes, rows), column.dictionary);
    case 'packedCodes': {
      const key = dictionaryVector(gatherCodes(column.codes, rows), column.dictionary);
      return purpose === 'key' ? key : decodeKey(key);
    }
    case 'boxed':
      return boxedVector(gatherBoxed(column.values, rows));
    case 'sparse':
      return gather(column.values, positionsIn(column.rows, rows), purpose);
    case 'rowNumbers':
      return numberVector(new Float64Array(toSelectionVector(rows)));
    case 'stacked':
      return gatherStacked(column, rows);
    case 'struct':
      return gatherStructs(column, rows, gather);
    case 'list':
      return gatherLists(column, rows, gather);
    case 'merged':
      return gatherMerged(column, rows, gather);
  }
}
