import type { Column } from '../../columnar/column.ts';
import { entryAt, type TextDictionary } from '../../columnar/dictionary.ts';
import { encodeLongs } from '../../columnar/longs.ts';
import type { ListColumn } from '../../columnar/nested.ts';
import { packCodes, packNumbers } from '../../columnar/packing.ts';
import { boxedVector } from '../../columnar/vector.ts';
import type { Json } from '../../common/json.ts';
import { type DataType, isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';
import { lastLong, lastLongWords } from '../bytes/long-integer.ts';

/** Converts the value of a part's entry, and throws if it cannot. */
export type Convert = (raw: Json, part: RawField, entry: number) => Value;

/** Gives an entry's index in the column that is being made. */
type IndexOf = (entry: number) => number;

/** A field that is in fewer than one row of this many is stored as a sparse column. */
const SPARSE_RATIO = 16;

/** A scalar entry as the file had it. Objects and arrays are left to the caller, and read as null. */
function rawValue(field: RawField, entry: number, texts: TextDictionary | undefined): Json {
  const [tag, number] = [field.tags[entry], field.numbers[entry]];
  if (tag >= Tag.integer) return number;
  if (tag === Tag.text) return texts ? entryAt(texts, number) : null;
  if (tag === Tag.boolean) return number === 1;
  if (tag !== Tag.long) return tag === Tag.hugeInteger || tag === Tag.boxed ? field.boxes[number] : null;
  lastLongWords.set(field.longs.subarray(2 * number, 2 * number + 2));
  return lastLong[0];
}

/** Turns the numbers and booleans among a field's entries into text, as the file wrote them. */
export function scalarsToText(field: RawField): void {
  if (field.distinctTags.every((tag) => tag === Tag.text)) return;
  for (let entry = 0; entry < field.length; entry++) {
    const raw = rawValue(field, entry, undefined);
    if (raw === null || field.tags[entry] === Tag.boxed) continue;
    const scale = field.tags[entry] - Tag.decimal;
    field.replaceWithText(entry, scale > 0 ? Number(raw).toFixed(scale) : String(raw));
  }
}

/**
 * Chooses a dense or sparse layout, and calls `fill` with the length of the column to make and each entry's index in
 * it.
 */
function layOut(field: RawField, rowCount: number, fill: (length: number, indexOf: IndexOf) => Column): Column {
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

/** Builds a column that has the layout's id in the rows where the field is an object, and null elsewhere. */
export function objectColumn(field: RawField, rowCount: number): Column {
  const dictionary = { kind: 'integers', size: (field.layout?.all.length ?? 0) + 2, isRepetitive: true } as const;
  return layOut(field, rowCount, (length, indexOf) => {
    const codes = dictionary.size > 0x100 ? new Int32Array(length) : new Uint8Array(length);
    const { tags, numbers } = field;
    for (let entry = 0; entry < field.length; entry++)
      if (tags[entry] === Tag.object) codes[indexOf(entry)] = numbers[entry] + 1;
    return { kind: 'packedCodes', codes, dictionary };
  });
}

function boxValues(field: RawField, length: number, indexOf: IndexOf, valueAt: (entry: number) => Value): Column {
  const values = new Array<Value>(length).fill(null);
  for (let entry = 0; entry < field.length; entry++) values[indexOf(entry)] = valueAt(entry);
  return boxedVector(values);
}

function packLongs(field: RawField, length: number, indexOf: IndexOf, valueAt: (entry: number) => Value): Column {
  const [longs, indices] = [new BigInt64Array(field.length), new Int32Array(field.length)];
  const words = new Int32Array(longs.buffer);
  let count = 0;
  for (let entry = 0; entry < field.length; entry++) {
    if (field.tags[entry] === Tag.long) {
      words[2 * count] = field.longs[2 * field.numbers[entry]];
      words[2 * count + 1] = field.longs[2 * field.numbers[entry] + 1];
    } else {
      const value = valueAt(entry);
      if (value === null) continue;
      longs[count] = BigInt(value as number | bigint);
    }
    indices[count++] = indexOf(entry);
  }
  const { codes, dictionary } = encodeLongs(longs.subarray(0, count));
  const spread = new Int32Array(length);
  for (let i = 0; i < count; i++) spread[indices[i]] = codes[i];
  return packCodes(spread, dictionary);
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
  const byCode = texts.isRepetitive ? new Array<Value | undefined>(texts.size) : undefined;
  const convertEntry = (entry: number): Value => {
    const tag = field.tags[entry];
    if (isKept(tag)) return field.numbers[entry];
    const code = tag === Tag.text ? field.numbers[entry] : 0;
    const known = byCode?.[code];
    if (known !== undefined) return known;
    const raw = rawValue(field, entry, texts);
    const value = raw === null ? null : convert(raw, field, entry);
    if (byCode && code > 0) byCode[code] = value;
    return value;
  };
  return layOut(field, rowCount, (length, indexOf) => {
    const numbers = new Float64Array(length).fill(Number.NaN);
    let fits = isNumberLike(type) && !(type === 'bigint' && field.distinctTags.includes(Tag.long));
    for (let entry = 0; fits && entry < field.length; entry++) {
      const value = convertEntry(entry);
      if (typeof value === 'number') numbers[indexOf(entry)] = value;
      else fits = value === null;
    }
    if (fits) return packNumbers(numbers);
    if (type === 'bigint') return packLongs(field, length, indexOf, convertEntry);
    return boxValues(field, length, indexOf, convertEntry);
  });
}

/** Builds the column of a part's arrays, whose elements are the rows of `elements`. */
export function listColumn(field: RawField, rowCount: number, elements: Column): Column {
  return layOut(field, rowCount, (length, indexOf): ListColumn => {
    const [starts, isArray] = [new Int32Array(length + 1), new Uint8Array(length)];
    let next = 0;
    for (let entry = 0; entry < field.length; entry++) {
      if (field.tags[entry] !== Tag.array) continue;
      for (const index = indexOf(entry); next <= index; next++) starts[next] = field.numbers[entry];
      isArray[next - 1] = 1;
    }
    return { kind: 'list', starts: starts.fill(field.elementCount, next), isArray, elements, reading: 'array' };
  });
}

/** Builds a column of some values, which `valueAt` gives for each entry. */
export function boxedColumn(field: RawField, rowCount: number, valueAt: (entry: number) => Value): Column {
  return layOut(field, rowCount, (length, indexOf) => boxValues(field, length, indexOf, valueAt));
}
