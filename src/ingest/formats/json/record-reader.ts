import { hashBytes, sameBytes, viewOf } from '../../../common/byte-words.ts';
import { IMPLIED_OBJECT } from '../../buffers/layouts.ts';
import { type RawField, splitKey, Tag } from '../../buffers/raw-field.ts';
import { Byte } from '../../bytes/ascii.ts';
import { Unescaper } from './escapes.ts';
import type { JsonScanner } from './scanner.ts';
import { readValue } from './values.ts';

/** A run of bytes from one line of the file, kept so that it can be matched again without parsing. */
interface ByteRun {
  readonly bytes: DataView;
  readonly length: number;
  /** How many more bytes than columns it takes, because of multi-byte characters. */
  readonly surplus: number;
}

/** A key that has been seen in the file. Records mostly repeat their order, so each key predicts the next. */
interface CachedKey extends Prediction {
  readonly name: string;
  /** The key's bytes, with its quotes. */
  readonly quoted: ByteRun;
  /** The bytes from the end of the previous value through the key's colon, as first seen on one line. */
  lead: ByteRun | undefined;
  /** The objects that a dotted key implies. */
  readonly parents: readonly RawField[];
  readonly field: RawField;
  readonly members: KeyCache;
}

interface Prediction {
  next: CachedKey | undefined;
}

interface KeyCache extends Prediction {
  readonly keys: Map<string, CachedKey>;
  /** The keys again, by some bits of the hash of their bytes. One that is not here is found by its name. */
  readonly byHash: (CachedKey | undefined)[];
  /** The keys of the objects in the field's arrays. */
  ofElements: KeyCache | undefined;
}

const HASHED_KEYS = 256;

const unescaper = new Unescaper();

const noMembers = (): KeyCache => ({ keys: new Map(), byHash: [], next: undefined, ofElements: undefined });

/** Reads JSON objects straight into their fields, without building them. It speculates on the order of the keys. */
export class RecordReader {
  readonly #scanner: JsonScanner;
  readonly #root: RawField;
  readonly #members = noMembers();

  constructor(scanner: JsonScanner, root: RawField) {
    this.#scanner = scanner;
    this.#root = root;
  }

  /** Reads one record into a row. The scanner must be at the record's `{`. */
  read(row: number): void {
    this.#readObject(this.#root, this.#members, row);
  }

  /** Reads an object's members, and returns the id of its layout, or 0 if it needs none. */
  #readObject(parent: RawField, members: KeyCache, row: number): number {
    const scanner = this.#scanner;
    let { layout } = parent;
    scanner.position++;
    let key = scanner.skip(Byte.closeObject) ? undefined : this.#readPredictedKey(members, parent, members);
    while (key) {
      if (key.parents.length > 0)
        for (const implied of key.parents) if (!implied.has(row)) implied.set(row, Tag.object, IMPLIED_OBJECT);
      layout = layout?.with(key.name);
      this.#readValue(key.field, key.members, row);
      const next: CachedKey | undefined = key.next;
      key = next?.lead && this.#skipRun(next.lead) ? next : this.#readKeyAfter(key, parent, members);
    }
    return layout?.id ?? 0;
  }

  /** Reads an array, or one object as an array of it. */
  #readArray(field: RawField, members: KeyCache, row: number): void {
    const scanner = this.#scanner;
    const elements = field.setArray(row);
    members.ofElements ??= noMembers();
    if (!scanner.skip(Byte.openArray)) this.#readValue(elements, members.ofElements, field.addElement());
    else if (!scanner.skip(Byte.closeArray)) {
      do this.#readValue(elements, members.ofElements, field.addElement());
      while (scanner.continues(Byte.closeArray));
    }
  }

  /** Reads the key that follows `previous`, or returns undefined at the end of the object. */
  #readKeyAfter(previous: CachedKey, parent: RawField, members: KeyCache): CachedKey | undefined {
    const scanner = this.#scanner;
    const { position, line, lineStart } = scanner;
    if (!scanner.continues(Byte.closeObject)) return undefined;
    const key = this.#readPredictedKey(previous, parent, members);
    if (scanner.line === line) key.lead ??= this.#runSince(position, lineStart);
    return key;
  }

  /** Reads a key and its colon, trying the predicted key first. */
  #readPredictedKey(prediction: Prediction, parent: RawField, members: KeyCache): CachedKey {
    const key =
      prediction.next && this.#skipRun(prediction.next.quoted) ? prediction.next : this.#readKey(parent, members);
    prediction.next = key;
    this.#scanner.skipColon();
    return key;
  }

  #runSince(start: number, lineStart: number): ByteRun {
    const scanner = this.#scanner;
    const { buffer, length } = new Uint8Array(scanner.bytes.subarray(start, scanner.position));
    return { bytes: new DataView(buffer), length, surplus: scanner.lineStart - lineStart };
  }

  #skipRun({ bytes: expected, length, surplus }: ByteRun): boolean {
    const scanner = this.#scanner;
    const { bytes, position } = scanner;
    if (position + length > bytes.length || !sameBytes(viewOf(bytes), position, expected, 0, length)) return false;
    scanner.position = position + length;
    scanner.lineStart += surplus;
    return true;
  }

  #readKey(parent: RawField, members: KeyCache): CachedKey {
    const scanner = this.#scanner;
    scanner.expectKey();
    const { position: start, lineStart } = scanner;
    const end = scanner.plainStringEnd();
    const slot = end < 0 ? 0 : hashBytes(viewOf(scanner.bytes), start, end - start) & (HASHED_KEYS - 1);
    const candidate = members.byHash[slot];
    if (candidate && this.#skipRun(candidate.quoted)) return candidate;
    const name = scanner.readString();
    let key = members.keys.get(name);
    if (!key) {
      const path: RawField[] = [];
      for (const part of splitKey(name)) path.push((path.at(-1) ?? parent).child(part));
      key = {
        name,
        quoted: this.#runSince(start, lineStart),
        lead: undefined,
        parents: path.slice(0, -1),
        field: path[path.length - 1],
        members: noMembers(),
        next: undefined,
      };
      members.keys.set(name, key);
    }
    while (members.byHash.length <= slot) members.byHash.push(undefined);
    members.byHash[slot] = key;
    return key;
  }

  #readValue(field: RawField, members: KeyCache, row: number): void {
    const scanner = this.#scanner;
    const byte = scanner.peek();
    if (byte === Byte.n) {
      scanner.readWord('null');
      field.unset(row);
    } else if (field.keptWhole) {
      field.setBoxed(row, Tag.boxed, readValue(scanner, field.depth));
    } else if (byte === Byte.quote) {
      this.#readText(field, row);
    } else if (byte === Byte.openObject && !field.wrapsObjects) {
      field.set(row, Tag.object, this.#readObject(field, members, row));
    } else if (byte === Byte.openArray || byte === Byte.openObject) {
      this.#readArray(field, members, row);
    } else if (byte === Byte.t || byte === Byte.f) {
      scanner.readWord(byte === Byte.t ? 'true' : 'false');
      field.set(row, Tag.boolean, byte === Byte.t ? 1 : 0);
    } else {
      const number = scanner.readNumber();
      if (Number.isNaN(number)) field.unset(row);
      else if (scanner.numberTag >= Tag.integer) field.set(row, scanner.numberTag, number);
      else if (scanner.numberTag === Tag.long) field.setLastLong(row);
      else field.setBigInteger(row, scanner.hugeInteger);
    }
  }

  #readText(field: RawField, row: number): void {
    const scanner = this.#scanner;
    const end = scanner.plainStringEnd();
    if (end < 0) this.#readComplexText(field, row);
    else {
      field.setBytes(row, scanner.bytes, scanner.position + 1, end);
      scanner.position = end + 1;
    }
  }

  #readComplexText(field: RawField, row: number): void {
    const scanner = this.#scanner;
    const end = unescaper.read(scanner.bytes, scanner.position + 1);
    if (end < 0) field.setText(row, scanner.readString());
    else {
      field.setBytes(row, unescaper.bytes, 0, unescaper.length);
      scanner.lineStart += unescaper.surplus;
      scanner.position = end + 1;
    }
  }
}
