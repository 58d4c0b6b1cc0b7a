import { PplError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { tooManyFields } from '../../buffers/limits.ts';
import { Byte, isLineEnd, utf8 } from '../../bytes/ascii.ts';
import { isUtf8 } from '../../bytes/utf8.ts';
import { withLineAndColumn } from '../reader.ts';

const NOT_ASCII = 0x80;
const DOUBLED_QUOTES = 0x100;

/** Finds the cells of one row at a time, without copying them. */
export class RowScanner {
  bytes: Uint8Array = new Uint8Array(0);
  /** The offset at which the next row starts. `line` is its line number. */
  position = 0;
  line = 1;
  /** The number of cells in the row last found. `starts` and `ends` have their byte ranges. */
  count = 0;
  readonly starts = new Int32Array(LIMITS.datasetFields + 1);
  readonly ends = new Int32Array(LIMITS.datasetFields + 1);
  rowLine = 1;
  #rowStart = 0;
  readonly #flags = new Int32Array(LIMITS.datasetFields + 1);
  readonly #separator: number;
  readonly #isPadded: boolean;
  /** The number of line ends inside the quoted cells of this row. */
  #innerLines = 0;

  /** In a file that `isPadded`, spaces around a cell are not part of it. */
  constructor(separator: number, isPadded: boolean) {
    this.#separator = separator;
    this.#isPadded = isPadded;
  }

  /** Moves to the next row. Returns false if the bytes end before it does. */
  next(isLast: boolean): boolean {
    const { bytes, starts, ends } = this;
    const separator = this.#separator;
    const flags = this.#flags;
    const isPadded = this.#isPadded;
    let at = this.position;
    this.#rowStart = at;
    this.rowLine = this.line;
    this.#innerLines = 0;
    for (this.count = 0; ; at++) {
      const cell = this.count++;
      if (cell > LIMITS.datasetFields) throw tooManyFields();
      while (isPadded && bytes[at] === Byte.space) at++;
      const quotedEnd = bytes[at] === Byte.quote ? this.#scanQuoted(cell, at, isLast) : -1;
      if (quotedEnd >= 0) at = quotedEnd;
      else {
        starts[cell] = at;
        let bits = 0;
        for (; at < bytes.length; at++) {
          const byte = bytes[at];
          if (byte === separator || (byte <= Byte.return && isLineEnd(byte))) break;
          bits |= byte;
        }
        ends[cell] = at;
        while (isPadded && ends[cell] > starts[cell] && bytes[ends[cell] - 1] === Byte.space) ends[cell]--;
        flags[cell] = bits & NOT_ASCII;
      }
      if (at >= bytes.length || (bytes[at] === Byte.return && at + 1 === bytes.length)) return false;
      if (bytes[at] !== separator) break;
    }
    this.position = at + (bytes[at] === Byte.return && bytes[at + 1] === Byte.newline ? 2 : 1);
    this.line += this.#innerLines + 1;
    return true;
  }

  /** Whether the cell's bytes are its text, in ASCII. */
  isPlain(cell: number): boolean {
    return this.#flags[cell] === 0;
  }

  /** Whether the cell's bytes are its text, in any script. */
  isVerbatim(cell: number): boolean {
    const flags = this.#flags[cell];
    return flags === 0 || (flags === NOT_ASCII && isUtf8(this.bytes, this.starts[cell], this.ends[cell]));
  }

  text(cell: number): string {
    try {
      const text = utf8.decode(this.bytes.subarray(this.starts[cell], this.ends[cell]));
      return this.#flags[cell] & DOUBLED_QUOTES ? text.replaceAll('""', '"') : text;
    } catch {
      throw this.failure('This cell is not UTF-8, as the start of the file is.', this.starts[cell]);
    }
  }

  failure(message: string, position: number): PplError {
    const lines = new TextDecoder().decode(this.bytes.subarray(this.#rowStart, position)).split(/\r\n?|\n/);
    return withLineAndColumn(
      new PplError('DATA', message),
      this.rowLine + lines.length - 1,
      lines[lines.length - 1].length + 1,
    );
  }

  /** Returns where the cell ends, or -1 for one such as `"Big" Ben`, whose quotes are part of its text. */
  #scanQuoted(cell: number, open: number, isLast: boolean): number {
    const { bytes } = this;
    const separator = this.#separator;
    let flags = 0;
    let spansCells = false;
    let at = open + 1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === Byte.quote) {
        if (bytes[at + 1] !== Byte.quote) break;
        flags |= DOUBLED_QUOTES;
        at++;
      } else if (byte === separator || isLineEnd(byte)) {
        spansCells = true;
        if (byte === Byte.newline || (byte === Byte.return && bytes[at + 1] !== Byte.newline)) this.#innerLines++;
      } else flags |= byte & NOT_ASCII;
    }
    if (at >= bytes.length && isLast) throw this.failure('The quote that opens this cell is never closed.', open);
    this.starts[cell] = open + 1;
    this.ends[cell] = at;
    this.#flags[cell] = flags;
    do at++;
    while (bytes[at] === Byte.space);
    if (at >= bytes.length || bytes[at] === separator || isLineEnd(bytes[at])) return at;
    if (!spansCells) return -1;
    throw this.failure('This quoted cell goes on after its closing quote. Write a quote inside a cell as "".', open);
  }
}
