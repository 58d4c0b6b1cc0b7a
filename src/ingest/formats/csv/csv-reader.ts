import { formatCount, plural } from '../../../common/wording.ts';
import { checkRow } from '../../buffers/limits.ts';
import { type RawField, Tag } from '../../buffers/raw-field.ts';
import { Byte, EXACT_DIGITS, isDigit, POWERS_OF_TEN } from '../../bytes/ascii.ts';
import { readLong } from '../../bytes/long-integer.ts';
import type { FileLayout } from '../../report.ts';
import { columnPaths } from '../column-names.ts';
import { fieldAt } from '../json/values.ts';
import { FormatReader } from '../reader.ts';
import type { Dialect } from './dialect.ts';
import { RowScanner } from './row-scanner.ts';

/** Reads CSV and other separated values. An empty cell is null, and a row of only empty cells is skipped. */
export class CsvReader extends FormatReader {
  readonly #root: RawField;
  readonly #dialect: Dialect;
  readonly #scanner: RowScanner;
  readonly #notes = new Set<string>();
  #headings?: string[];
  #paths: string[][] = [];
  /** The field of each column. A column without a name has no field until it has a value. */
  readonly #fields: (RawField | undefined)[] = [];
  #width = 0;
  #rowCount = 0;
  #shortRows = 0;
  #firstShortLine = 0;

  constructor(root: RawField, dialect: Dialect) {
    super();
    this.#root = root;
    this.#dialect = dialect;
    this.#scanner = new RowScanner(dialect.separator, dialect.isPadded);
  }

  protected read(bytes: Uint8Array, isLast: boolean): number {
    const scanner = this.#scanner;
    scanner.bytes = bytes;
    scanner.position = 0;
    while (scanner.next(isLast)) {
      let width = scanner.count;
      while (width > 0 && this.#isBlank(width - 1)) width--;
      if (width === 0) continue;
      if (scanner.rowLine < this.#dialect.firstLine) {
        this.#notes.add(
          `The table starts on line ${formatCount(this.#dialect.firstLine)}. The text above it was left out.`,
        );
      } else if (!this.#headings) this.#start(width);
      else if (this.#repeatsHeader(this.#headings)) this.#notes.add('Lines that repeat the header were left out.');
      else this.#addRow(width);
    }
    return scanner.position;
  }

  protected layout(): FileLayout {
    const rowCount = this.#rowCount;
    const shortRows = this.#shortRows;
    const notes = this.#notes;
    if (shortRows > 0) {
      const first = formatCount(this.#firstShortLine);
      notes.add(`Cells are missing from ${plural(shortRows, 'row')}, first on line ${first}. They were read as null.`);
    }
    const form = this.#dialect.separator === Byte.tab ? 'TSV' : 'CSV';
    return { rowCount, form, notes: [...notes], skippedLines: [], otherPaths: [] };
  }

  #isBlank(cell: number): boolean {
    const { bytes, starts, ends } = this.#scanner;
    for (let at = starts[cell]; at < ends[cell]; at++) if (bytes[at] !== Byte.space) return false;
    return true;
  }

  #start(width: number): void {
    const scanner = this.#scanner;
    const dialect = this.#dialect;
    const root = this.#root;
    this.#width = width;
    this.#headings = Array.from({ length: scanner.count }, (_, cell) =>
      dialect.hasHeader ? scanner.text(cell).trim() : '',
    );
    this.#paths = columnPaths(this.#headings, this.#notes);
    for (const path of this.#paths.slice(0, width))
      this.#fields.push(path.reduce((field, key) => field.child(key), root));
    if (dialect.hasHeader) return;
    this.#notes.add('The file has no header, so its columns are called column_1, column_2 and so on.');
    this.#addRow(width);
  }

  /** Whether the current row repeats the header, as it does in files that were concatenated. */
  #repeatsHeader(headings: readonly string[]): boolean {
    const scanner = this.#scanner;
    if (scanner.count !== headings.length || this.#width < 2) return false;
    for (let cell = 0; cell < this.#width; cell++) {
      const heading = headings[cell];
      const mayMatch = scanner.bytes[scanner.starts[cell]] === heading.charCodeAt(0) || !scanner.isPlain(cell);
      if (heading !== '' && !mayMatch) return false;
    }
    return headings.every((heading, cell) => scanner.text(cell).trim() === heading);
  }

  #addRow(width: number): void {
    const scanner = this.#scanner;
    const paths = this.#paths;
    const fields = this.#fields;
    const { starts, ends } = scanner;
    if (width > paths.length) {
      const counts = `${plural(width, 'cell')}, but the table has ${plural(paths.length, 'column')}`;
      throw scanner.failure(
        `This row has ${counts}. Put quotes around a cell that holds the separator.`,
        starts[paths.length],
      );
    }
    if (scanner.count < this.#width && this.#shortRows++ === 0) this.#firstShortLine = scanner.rowLine;
    checkRow(this.#rowCount);
    const row = this.#rowCount++;
    for (let cell = 0, count = Math.min(scanner.count, paths.length); cell < count; cell++) {
      if (starts[cell] === ends[cell]) continue;
      const field = (paths[cell].length === 1 && fields[cell]) || fieldAt(this.#root, paths[cell], row);
      if (field.keptWhole) field.setBoxed(row, Tag.boxed, scanner.text(cell));
      else if (!scanner.isVerbatim(cell)) field.setText(row, scanner.text(cell));
      else if (!this.#setNumber(field, row, starts[cell], ends[cell])) {
        field.setBytes(row, scanner.bytes, starts[cell], ends[cell]);
      }
    }
  }

  /**
   * Stores a cell as a number if its text can be restored exactly, in case the column turns out to be text. Returns
   * whether it did.
   */
  #setNumber(field: RawField, row: number, start: number, end: number): boolean {
    const { bytes } = this.#scanner;
    const first = bytes[start] === Byte.minus ? start + 1 : start;
    let point = end;
    let digits = 0;
    for (let at = first; at < end; at++) {
      if (isDigit(bytes[at])) digits = digits * 10 + (bytes[at] - Byte.zero);
      else if (bytes[at] === Byte.point && point === end && at < end - 1) point = at;
      else return false;
    }
    const scale = Math.max(0, end - point - 1);
    if (point === first || (first > start && digits === 0)) return false;
    // Where commas are decimal, 1.234 may be a thousand and more.
    if ((bytes[first] === Byte.zero && point > first + 1) || (scale === 3 && this.#dialect.decimalMark === ','))
      return false;
    if (end - first > EXACT_DIGITS) {
      const long = point === end ? readLong(bytes, first, end, first > start) : Number.NaN;
      if (Number.isSafeInteger(long)) field.set(row, Tag.integer, long);
      else if (!Number.isNaN(long)) field.setLastLong(row);
      return !Number.isNaN(long);
    }
    field.set(
      row,
      scale > 0 ? Tag.decimal + scale : Tag.integer,
      (first > start ? -digits : digits) / POWERS_OF_TEN[scale],
    );
    return true;
  }
}
