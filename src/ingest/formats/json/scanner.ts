import { viewOf } from '../../../common/byte-words.ts';
import { PplError } from '../../../common/errors.ts';
import { Tag } from '../../buffers/raw-field.ts';
import { Byte, EXACT_DIGITS, isDigit, NEEDS_MORE, POWERS_OF_TEN } from '../../bytes/ascii.ts';
import { readLong } from '../../bytes/long-integer.ts';
import { textOf } from '../../bytes/short-text.ts';

/** Reads JSON tokens from bytes, and knows its line and column. */
export class JsonScanner {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  line = 1;
  /** Where the line starts in `bytes`, moved on so that a character of several bytes counts as one column. */
  lineStart = 0;

  /** The tag of the number last scanned, and its value if that is `hugeInteger`. A `long` is in `lastLong`. */
  numberTag: number = Tag.integer;
  hugeInteger = 0n;

  /** Whether `NaN` or `Infinity` came up. */
  sawNonFinite = false;
  readonly lineEnd: number;

  constructor(lineEnd: number) {
    this.lineEnd = lineEnd;
  }

  get column(): number {
    return this.position - this.lineStart + 1;
  }

  expected(what: string): PplError {
    const [char] = new TextDecoder().decode(this.bytes.subarray(this.position, this.position + 4));
    return new PplError('DATA', `Expected ${what} but found ${JSON.stringify(char)}.`);
  }

  /** The next byte that is not white space or a comment, which stays unread. */
  peek(): number {
    const byte = this.position < this.bytes.length ? this.bytes[this.position] : 0;
    return byte > Byte.space && byte !== Byte.slash ? byte : this.#peekPastSpace();
  }

  #peekPastSpace(): number {
    const { bytes } = this;
    for (let position = this.position; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte > Byte.space && byte !== Byte.slash) {
        this.position = position;
        return byte;
      }
      if (byte === this.lineEnd) this.startLine(position + 1);
      else if (byte !== Byte.space && byte !== Byte.return && byte !== Byte.tab && byte !== Byte.newline) {
        this.position = position;
        const end = byte === Byte.slash ? this.#skipComment() : position;
        if (end === position) return byte;
        position = end - 1;
      }
    }
    this.position = bytes.length;
    throw NEEDS_MORE;
  }

  startLine(start: number): void {
    this.line++;
    this.lineStart = start;
  }

  skip(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.position++;
    return true;
  }

  /**
   * Reads the comma or closing bracket after an item, and returns whether another follows. A trailing comma is allowed.
   */
  continues(close: number): boolean {
    const byte = this.peek();
    if (byte !== Byte.comma && byte !== close) throw this.expected(`"," or "${String.fromCharCode(close)}"`);
    this.position++;
    return byte === Byte.comma && !this.skip(close);
  }

  /**
   * Finds the closing quote of the string that starts here, four bytes at a time (SWAR). Returns -1 unless the string
   * is ASCII without escapes.
   */
  plainStringEnd(): number {
    const { bytes } = this;
    const view = viewOf(bytes);
    let position = this.position + 1;
    for (const last = bytes.length - 4; position <= last; position += 4) {
      // Subtracting sets the top bit of the first byte that is a quote, a backslash or a control character.
      const word = view.getInt32(position, true);
      const quotesOrSlashes = ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
      const stops = (quotesOrSlashes | (word - 0x20202020) | word) & 0x80808080;
      if (stops === 0) continue;
      position += (31 - Math.clz32(stops & -stops)) >> 3;
      return bytes[position] === Byte.quote ? position : -1;
    }
    for (; position < bytes.length; position++) {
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
          bytes[end] === Byte.newline || bytes[end] === Byte.return
            ? 'is not closed on its line'
            : 'holds a control character';
        throw new PplError('DATA', `This string ${cause}.`);
      }
    }
    if (end >= bytes.length) throw NEEDS_MORE;
    try {
      const inner = textOf(bytes, start + 1, end);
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

  /** Reads a number and sets `numberTag`. `NaN` and the infinities give NaN, which stands for null. */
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
    if (wholeDigits === 0) return this.#readNonFinite(first);
    if (point === end - 1 || (wholeDigits > 1 && bytes[first] === Byte.zero)) throw this.#malformedNumber();
    const scale = point < 0 ? 0 : end - point - 1;
    if ((bytes[end] | 0x20) === Byte.e) return this.#readDouble(end);
    if (wholeDigits + scale > EXACT_DIGITS)
      return point < 0 ? this.#readLongInteger(first, end) : this.#readDouble(end);
    this.position = end;
    this.numberTag = point < 0 ? Tag.integer : Tag.decimal + scale;
    return (first === start ? digits : 0 - digits) / POWERS_OF_TEN[scale];
  }

  /** Returns the end of the comment that starts at this slash, or the slash's own position if it starts none. */
  #skipComment(): number {
    const { bytes, position } = this;
    const kind = bytes[position + 1];
    if (kind !== undefined && kind !== Byte.slash && kind !== Byte.star) return position;
    let end = kind === Byte.slash ? bytes.indexOf(this.lineEnd, position) : position + 2;
    if (kind !== Byte.slash) {
      do end = bytes.indexOf(Byte.slash, end + 1);
      while (end >= 0 && bytes[end - 1] !== Byte.star);
    }
    if (end < 0) throw NEEDS_MORE;
    for (let i = position; i < end; i++) if (bytes[i] === this.lineEnd) this.startLine(i + 1);
    return kind === Byte.slash ? end : end + 1;
  }

  #readNonFinite(first: number): number {
    const word = this.bytes[first] === Byte.N ? 'NaN' : 'Infinity';
    this.readWord(first > this.position ? `-${word}` : word);
    this.sawNonFinite = true;
    return Number.NaN;
  }

  #readLongInteger(first: number, end: number): number {
    const { bytes, position } = this;
    const long = readLong(bytes, first, end, first > position);
    if (Number.isNaN(long)) {
      const number = this.#readDouble(end);
      this.hugeInteger = BigInt(textOf(bytes, position, end));
      this.numberTag = Tag.hugeInteger;
      return number;
    }
    this.position = end;
    this.numberTag = Number.isSafeInteger(long) ? Tag.integer : Tag.long;
    return long;
  }

  #readDouble(digitsEnd: number): number {
    const { bytes } = this;
    let end = digitsEnd;
    if ((bytes[end] | 0x20) === Byte.e) {
      end += bytes[end + 1] === Byte.plus || bytes[end + 1] === Byte.minus ? 2 : 1;
      while (isDigit(bytes[end])) end++;
      if (end >= bytes.length) throw NEEDS_MORE;
    }
    const number = Number(textOf(bytes, this.position, end));
    if (Number.isNaN(number)) throw this.#malformedNumber();
    if (!Number.isFinite(number)) throw new PplError('DATA', 'This number is too large for a double.');
    this.position = end;
    this.numberTag = Tag.decimal;
    return number;
  }

  #malformedNumber(): PplError {
    return new PplError('DATA', 'This is not a JSON number. If it is a code, put it in double quotes.');
  }
}
