// Reads and writes whole JSON values. It is the slow path, for all that is not read straight into fields.

import { isObject, type Json, type JsonObject, setMember } from '../../../common/json.ts';
import { LIMITS } from '../../../common/limits.ts';
import { IMPLIED_OBJECT } from '../../buffers/layouts.ts';
import { arrayTooLong, nestedTooDeep } from '../../buffers/limits.ts';
import { type RawField, splitKey, Tag } from '../../buffers/raw-field.ts';
import { Byte } from '../../bytes/ascii.ts';
import { lastLong } from '../../bytes/long-integer.ts';
import type { JsonScanner } from './scanner.ts';

function readScalar(scanner: JsonScanner, byte: number): Json {
  if (byte === Byte.quote) return scanner.readString();
  if (byte === Byte.t || byte === Byte.f || byte === Byte.n) {
    const value = byte === Byte.n ? null : byte === Byte.t;
    scanner.readWord(String(value));
    return value;
  }
  const number = scanner.readNumber();
  if (Number.isNaN(number)) return null;
  if (scanner.numberTag === Tag.long) return lastLong[0];
  return scanner.numberTag === Tag.hugeInteger ? scanner.hugeInteger : number;
}

/** Adds the next value to `parent` before filling it, so that what was read before a failure can be looked at. */
export function readInto(scanner: JsonScanner, parent: Json[] | JsonObject, key: string, depth: number): void {
  const byte = scanner.peek();
  const inner: Json[] | JsonObject | undefined =
    byte === Byte.openArray ? [] : byte === Byte.openObject ? {} : undefined;
  const value = inner ?? readScalar(scanner, byte);
  if (!Array.isArray(parent)) setMember(parent, key, value);
  else if (parent.push(value) > LIMITS.valueLength) throw arrayTooLong();
  if (!inner) return;
  if (depth >= LIMITS.datasetDepth) throw nestedTooDeep();
  const close = byte === Byte.openArray ? Byte.closeArray : Byte.closeObject;
  scanner.position++;
  if (scanner.skip(close)) return;
  do readInto(scanner, inner, byte === Byte.openObject ? readKey(scanner) : '', depth + 1);
  while (scanner.continues(close));
}

/** Reads a member's name and the colon after it. */
export function readKey(scanner: JsonScanner): string {
  scanner.expectKey();
  const key = scanner.readString();
  scanner.skipColon();
  return key;
}

export function readValue(scanner: JsonScanner, depth: number): Json {
  const values: Json[] = [];
  readInto(scanner, values, '', depth);
  return values[0];
}

/** The field that a path of keys leads to. The objects on the way are marked as present in the row. */
export function fieldAt(parent: RawField, path: readonly string[], row: number): RawField {
  let field = parent;
  for (const key of path) {
    if (field !== parent && !field.has(row)) field.set(row, Tag.object, IMPLIED_OBJECT);
    field = field.child(key);
  }
  return field;
}

export function writeMembers(parent: RawField, row: number, object: JsonObject): void {
  for (const [key, value] of Object.entries(object)) writeValue(fieldAt(parent, splitKey(key), row), row, value);
}

export function writeValue(field: RawField, row: number, value: Json): void {
  if (value === null) field.unset(row);
  else if (field.keptWhole) field.setBoxed(row, Tag.boxed, value);
  else if (Array.isArray(value) || (field.wrapsObjects && isObject(value))) {
    const elements = field.setArray(row);
    for (const item of Array.isArray(value) ? value : [value]) writeValue(elements, field.addElement(), item);
  } else if (isObject(value)) {
    const layout = field.layout && Object.keys(value).reduce((before, key) => before.with(key), field.layout);
    field.set(row, Tag.object, layout?.id ?? 0);
    writeMembers(field, row, value);
  } else if (typeof value === 'string') field.setText(row, value);
  else if (typeof value === 'bigint') field.setBigInteger(row, value);
  else if (typeof value === 'boolean') field.set(row, Tag.boolean, Number(value));
  else field.set(row, Number.isSafeInteger(value) ? Tag.integer : Tag.decimal, value);
}
