import { PplError } from '../../common/errors.ts';
import { type Json, type JsonObject, setMember } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import { toInteger } from '../../table/numbers.ts';
import { nestedTooDeep, Tag } from '../raw-field.ts';

export const Byte = {
  newline: 0x0a,
  space: 0x20,
  quote: 0x22,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  point: 0x2e,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  openArray: 0x5b,
  backslash: 0x5c,
  closeArray: 0x5d,
  e: 0x65,
  f: 0x66,
  n: 0x6e,
  t: 0x74,
  openObject: 0x7b,
  closeObject: 0x7d,
} as const;

/** Thrown when the bytes end inside a value. The reader then waits for more and starts the record again. */
export const NEEDS_MORE = Symbol('needs more bytes');

/** Up to this many digits, dividing them by a power of ten rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

const isDigit = (byte: number): boolean => byte >= Byte.zero && byte <= Byte.nine;

/** Reads JSON tokens from bytes, and knows its line and column. */
export class Scanner {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  line = 1;
  /** Where the line starts in `bytes`, moved on so that a character of several bytes counts as one column. */
  lineStart = 0;

  /** The tag of the number last scanned, and its value if that is `bigInteger`. */
  numberTag: number = Tag.integer;
  bigInteger = 0n;

  get place(): string {
    return `line ${formatCount(this.line)}, column ${formatCount(this.position - this.lineStart + 1)}`;
  }

  expected(what: string): PplError {
    const [char] = new TextDecoder().decode(this.bytes.subarray(this.position, this.position + 4));
    return new PplError('DATA', `Expected ${what} but found ${JSON.stringify(char)}.`);
  }

  /** The next byte that is not white space, which stays unread. */
  peek(): number {
    const { bytes } = this;
    for (let position = this.position; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte === Byte.newline) {
        this.line++;
        this.lineStart = position + 1;
      } else if (byte > Byte.space || (byte !== Byte.space && byte !== 0x0d && byte !== 0x09)) {
        this.position = position;
        return byte;
      }
    }
    this.position = bytes.length;
    throw NEEDS_MORE;
  }

  skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  /** After a member or an element: whether another follows. */
  continues(close: number): boolean {
    const byte = this.peek();
    if (byte !== Byte.comma && byte !== close) throw this.expected(`"," or "${String.fromCharCode(close)}"`);
    this.position++;
    return byte === Byte.comma;
  }

  /** At a quote: the position of the closing one if the string is ASCII without escapes, and otherwise -1. */
  plainStringEnd(): number {
    const { bytes } = this;
    for (let position = this.position + 1; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte === Byte.quote) return position;
      if (byte === Byte.backslash || byte < Byte.space || byte > 0x7f) return -1;
    }
    throw NEEDS_MORE;
  }

  readString(): string {
    const { bytes, position: start } = this;
    let end = start + 1;
    let escaped = false;
    for (; end < bytes.length && bytes[end] !== Byte.quote; end++) {
      if (bytes[end] === Byte.backslash) {
        escaped = true;
        end++;
      } else if (bytes[end] < Byte.space) {
        const cause =
          bytes[end] === Byte.newline || bytes[end] === 0x0d
            ? 'is not closed on its line'
            : 'holds a control character';
        throw new PplError('DATA', `This string ${cause}.`);
      }
    }
    if (end >= bytes.length) throw NEEDS_MORE;
    try {
      const inner = utf8.decode(bytes.subarray(start + 1, end));
      const text: string = escaped ? JSON.parse(`"${inner}"`) : inner;
      this.lineStart += end - start - 1 - inner.length;
      this.position = end + 1;
      return text;
    } catch (error) {
      const cause = error instanceof SyntaxError ? 'has a backslash escape that JSON lacks' : 'is not UTF-8';
      throw new PplError('DATA', `This string ${cause}.`);
    }
  }

  /** Checks that a member's name comes next. */
  expectKey(): void {
    if (this.peek() !== Byte.quote) throw this.expected('a name in double quotes');
  }

  skipColon(): void {
    if (!this.skip(Byte.colon)) throw this.expected('":"');
  }

  readWord(word: string): void {
    for (let i = 0; i < word.length; i++) {
      if (this.position + i >= this.bytes.length) throw NEEDS_MORE;
      if (this.bytes[this.position + i] !== word.charCodeAt(i)) throw this.expected('a value');
    }
    this.position += word.length;
  }

  /** Also sets `numberTag`. */
  readNumber(): number {
    const { bytes, position: start } = this;
    const first = bytes[start] === Byte.minus ? start + 1 : start;
    let end = first;
    let point = -1;
    let digits = 0;
    for (; end < bytes.length; end++) {
      if (isDigit(bytes[end])) digits = digits * 10 + (bytes[end] - Byte.zero);
      else if (bytes[end] === Byte.point && point < 0) point = end;
      else break;
    }
    if (end >= bytes.length) throw NEEDS_MORE;
    const wholeDigits = (point < 0 ? end : point) - first;
    if (wholeDigits === 0) throw this.expected('a value');
    if (point === end - 1 || (wholeDigits > 1 && bytes[first] === Byte.zero)) throw this.malformedNumber();
    const scale = point < 0 ? 0 : end - point - 1;
    if (wholeDigits + scale > EXACT_DIGITS || (bytes[end] | 0x20) === Byte.e) return this.readLongNumber(end);
    this.position = end;
    this.numberTag = point < 0 ? Tag.integer : Tag.decimal + scale;
    return (first === start ? digits : 0 - digits) / POWERS_OF_TEN[scale];
  }

  readValue(depth: number): Json {
    const byte = this.peek();
    if (byte === Byte.quote) return this.readString();
    if (byte === Byte.openArray || byte === Byte.openObject) {
      if (depth >= LIMITS.datasetDepth) throw nestedTooDeep();
      this.position++;
      return byte === Byte.openArray ? this.readElements(depth + 1) : this.readMembers(depth + 1);
    }
    if (byte === Byte.t || byte === Byte.f || byte === Byte.n) {
      const value = byte === Byte.n ? null : byte === Byte.t;
      this.readWord(String(value));
      return value;
    }
    const number = this.readNumber();
    return this.numberTag === Tag.bigInteger ? this.bigInteger : number;
  }

  private readElements(depth: number): Json[] {
    const elements: Json[] = [];
    if (this.skip(Byte.closeArray)) return elements;
    do elements.push(this.readValue(depth));
    while (this.continues(Byte.closeArray));
    return elements;
  }

  private readMembers(depth: number): JsonObject {
    const object: JsonObject = {};
    if (this.skip(Byte.closeObject)) return object;
    do {
      this.expectKey();
      const key = this.readString();
      this.skipColon();
      setMember(object, key, this.readValue(depth));
    } while (this.continues(Byte.closeObject));
    return object;
  }

  private readLongNumber(digitsEnd: number): number {
    const { bytes } = this;
    let end = digitsEnd;
    if ((bytes[end] | 0x20) === Byte.e) {
      end += bytes[end + 1] === Byte.plus || bytes[end + 1] === Byte.minus ? 2 : 1;
      while (isDigit(bytes[end])) end++;
      if (end >= bytes.length) throw NEEDS_MORE;
    }
    const text = utf8.decode(bytes.subarray(this.position, end));
    const number = Number(text);
    if (Number.isNaN(number)) throw this.malformedNumber();
    if (!Number.isFinite(number)) throw new PplError('DATA', 'This number is too large for a double.');
    this.position = end;
    const integer = /[.e]/i.test(text) ? undefined : toInteger(BigInt(text));
    if (typeof integer === 'bigint') this.bigInteger = integer;
    this.numberTag = integer === undefined ? Tag.decimal : typeof integer === 'bigint' ? Tag.bigInteger : Tag.integer;
    return number;
  }

  private malformedNumber(): PplError {
    return new PplError('DATA', 'This is not a JSON number. If it is a code, put it in double quotes.');
  }
}
