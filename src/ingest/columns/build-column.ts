import { type Column, gather } from '../../columnar/column.ts';
import { entryAt, type TextDictionary } from '../../columnar/dictionary.ts';
import { packCodes, packNumbers } from '../../columnar/packing.ts';
import { boxedVector, valuesOf } from '../../columnar/vector.ts';
import type { Json } from '../../common/json.ts';
import { type DataType, isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';

/** Converts a value of the given row, and throws if it cannot. */
export type Convert = (raw: Json, row: number) => Value;

/** A field that is in fewer than one row of this many is stored as a sparse column. */
const SPARSE_RATIO = 16;

/** A scalar entry as the file had it. Objects and arrays are left to the caller, and read as null. */
function rawValue(field: RawField, entry: number, texts: TextDictionary | undefined): Json {
  const [tag, number] = [field.tags[entry], field.numbers[entry]];
  if (tag >= Tag.integer) return number;
  if (tag === Tag.text) return texts ? entryAt(texts, number) : null;
  if (tag === Tag.boolean) return number === 1;
  return tag === Tag.bigInteger ? field.boxes[number] : null;
}

/** Turns the numbers and booleans among a field's entries into text, as the file wrote them. */
export function scalarsToText(field: RawField): void {
  for (let entry = 0; entry < field.length; entry++) {
    const raw = rawValue(field, entry, undefined);
    if (raw === null) continue;
    const scale = field.tags[entry] - Tag.decimal;
    field.replaceWithText(entry, scale > 0 ? Number(raw).toFixed(scale) : String(raw));
  }
}

/**
 * Chooses a dense or sparse layout, and calls `fill` with the length of the column to make and each entry's index in
 * it.
 */
function layOut(
  field: RawField,
  rowCount: number,
  fill: (length: number, indexOf: (entry: number) => number) => Column,
): Column {
  if (field.length * SPARSE_RATIO >= rowCount) return fill(rowCount, (entry) => field.rowOf(entry));
  const rows = new Int32Array(field.length).map((_, entry) => field.rowOf(entry));
  return { kind: 'sparse', rows, values: fill(field.length, (entry) => entry) };
}

/** The field's own numbers, if every row has an entry and `accepts` takes the tag of each. */
function denseNumbers(
  field: RawField,
  rowCount: number,
  accepts: (tag: number) => boolean,
): RawField['numbers'] | undefined {
  return field.length === rowCount && field.distinctTags.every(accepts)
    ? field.numbers.subarray(0, rowCount)
    : undefined;
}

export function textColumn(field: RawField, texts: TextDictionary, rowCount: number): Column {
  const dense = denseNumbers(field, rowCount, (tag) => tag === Tag.text);
  if (dense instanceof Int32Array) return packCodes(dense, texts);
  return layOut(field, rowCount, (length, indexOf) => {
    const codes = new Int32Array(length);
    for (let entry = 0; entry < field.length; entry++) {
      if (field.tags[entry] === Tag.text) codes[indexOf(entry)] = field.numbers[entry];
    }
    return packCodes(codes, texts);
  });
}

/** Builds a column that is 1 in the rows where the field is an object, and null elsewhere. */
export function objectColumn(field: RawField, rowCount: number): Column {
  return layOut(field, rowCount, (length, indexOf) => {
    const values = new Float64Array(length).fill(Number.NaN);
    for (let entry = 0; entry < field.length; entry++) if (field.tags[entry] === Tag.object) values[indexOf(entry)] = 1;
    return packNumbers(values);
  });
}

export function convertedColumn(
  field: RawField,
  texts: TextDictionary,
  rowCount: number,
  type: DataType,
  convert: Convert,
): Column {
  const isKept = (tag: number): boolean =>
    type === 'double' ? tag >= Tag.integer : tag >= Tag.time || (type === 'bigint' && tag === Tag.integer);
  const dense = denseNumbers(field, rowCount, isKept);
  if (dense) return packNumbers(dense);
  const byCode = texts.isDeduplicated ? new Array<Value | undefined>(texts.size) : undefined;
  const convertEntry = (entry: number): Value => {
    const tag = field.tags[entry];
    if (isKept(tag)) return field.numbers[entry];
    const code = tag === Tag.text ? field.numbers[entry] : 0;
    const known = byCode?.[code];
    if (known !== undefined) return known;
    const raw = rawValue(field, entry, texts);
    const value = raw === null ? null : convert(raw, field.rowOf(entry));
    if (byCode && code > 0) byCode[code] = value;
    return value;
  };
  return layOut(field, rowCount, (length, indexOf) => {
    const numbers = new Float64Array(length).fill(Number.NaN);
    let fits = isNumberLike(type);
    for (let entry = 0; fits && entry < field.length; entry++) {
      const value = convertEntry(entry);
      if (typeof value === 'number') numbers[indexOf(entry)] = value;
      else fits = value === null;
    }
    if (fits) return packNumbers(numbers);
    const values = new Array<Value>(length).fill(null);
    for (let entry = 0; entry < field.length; entry++) values[indexOf(entry)] = convertEntry(entry);
    return boxedVector(values);
  });
}

/** A copy of the column in which some rows have other values. */
export function overlay(column: Column, rowCount: number, changes: ReadonlyMap<number, Value>): Column {
  if (changes.size === 0) return column;
  if (column.kind === 'sparse' && changes.size * SPARSE_RATIO < rowCount) {
    const rows = Int32Array.from(new Set([...column.rows, ...changes.keys()])).sort();
    const values = valuesOf(gather(column, rows)).map((value, index) => changes.get(rows[index]) ?? value);
    return { kind: 'sparse', rows, values: boxedVector(values) };
  }
  const values = [...valuesOf(gather(column, { start: 0, length: rowCount }))];
  for (const [row, value] of changes) values[row] = value;
  return boxedVector(values);
}
