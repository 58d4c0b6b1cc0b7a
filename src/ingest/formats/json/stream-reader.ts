import { PplError } from '../../../common/errors.ts';
import { formatCount } from '../../../common/wording.ts';
import type { RawField } from '../../buffers/raw-field.ts';
import { Byte, NEEDS_MORE } from '../../bytes/ascii.ts';
import type { FileLayout, SkippedLine } from '../../report.ts';
import { FormatReader, withLineAndColumn } from '../reader.ts';
import { PathWalker } from './path-walker.ts';
import type { JsonPlan } from './plan.ts';
import { RowWriter } from './row-writer.ts';
import { JsonScanner } from './scanner.ts';

/** The number of broken lines that may be skipped is a tenth of all lines, clamped to these bounds. */
const SKIPPED_LINE_BOUNDS = { min: 5, max: 1000 };

/** Reads JSON in any of its forms. Work that a chunk's end or a broken line cuts short is undone back to a mark. */
export class JsonReader extends FormatReader {
  readonly #root: RawField;
  readonly #plan: JsonPlan;
  readonly #scanner: JsonScanner;
  readonly #rows: RowWriter;
  readonly #walker: PathWalker;
  readonly #mark = { position: 0, line: 1, lineStart: 0, rowCount: 0, fieldCount: 0 };
  /** Whether a step was begun at the mark and is not finished. */
  #isMidStep = false;
  readonly #skippedLines: SkippedLine[] = [];
  #firstFailure?: PplError;
  /** The line and column before the added line end, which the file does not have. */
  #endLocation = { line: 1, column: 1 };

  constructor(root: RawField, plan: JsonPlan) {
    super();
    this.#root = root;
    this.#plan = plan;
    this.#scanner = new JsonScanner(plan.lineEnd);
    this.#rows = new RowWriter(this.#scanner, root, plan);
    this.#walker = new PathWalker(this.#scanner, this.#rows, plan);
  }

  protected override lastByte(): number {
    return this.#plan.lineEnd;
  }

  protected read(bytes: Uint8Array, isLast: boolean): number {
    const scanner = this.#scanner;
    if (isLast) {
      this.#readAll(bytes.subarray(0, -1), false);
      this.#endLocation = { line: scanner.line, column: scanner.column };
    }
    this.#readAll(bytes, isLast);
    const used = scanner.position;
    scanner.lineStart -= used;
    scanner.position = 0;
    return used;
  }

  protected layout(): FileLayout {
    const plan = this.#plan;
    const rows = this.#rows;
    const walker = this.#walker;
    const skippedLines = this.#skippedLines;
    const firstFailure = this.#firstFailure;
    const allowed = rows.count === 0 ? 0 : Math.max(SKIPPED_LINE_BOUNDS.min, (rows.count + skippedLines.length) / 10);
    if (firstFailure && skippedLines.length > allowed) throw this.#tooBroken(firstFailure);
    if (!walker.arrived && plan.path.length > 0 && !plan.form) {
      throw new PplError('DATA', `The file has nothing at ${plan.path.join('.')}. Pick another path to its records.`);
    }
    const notes = [...walker.notes, ...rows.notes];
    if (this.#scanner.sawNonFinite) notes.push('NaN and Infinity were read as null.');
    const form = plan.form ?? (plan.byLine ? 'NDJSON' : 'JSON');
    return { rowCount: rows.count, form, notes, skippedLines, recordPath: plan.path, otherPaths: walker.otherPaths };
  }

  #readAll(bytes: Uint8Array, isLast: boolean): void {
    this.#scanner.bytes = bytes;
    for (let goesOn = true; goesOn; ) {
      try {
        this.#readOn();
      } catch (error) {
        goesOn = this.#recover(error, isLast);
      }
    }
  }

  #readOn(): never {
    const scanner = this.#scanner;
    const walker = this.#walker;
    const mark = this.#mark;
    const { byLine } = this.#plan;
    for (;;) {
      // Fields that an unfinished attempt made still count as new.
      if (!this.#isMidStep) mark.fieldCount = this.#root.all.length;
      const byte = scanner.peek();
      mark.position = scanner.position;
      mark.line = scanner.line;
      mark.lineStart = scanner.lineStart;
      mark.rowCount = this.#rows.count;
      this.#isMidStep = true;
      walker.step(byte);
      while (byLine && walker.levels.length > 0) walker.step(scanner.peek());
      this.#isMidStep = false;
    }
  }

  /** Returns whether reading can go on with the bytes at hand. */
  #recover(thrown: unknown, isLast: boolean): boolean {
    const scanner = this.#scanner;
    const walker = this.#walker;
    if (thrown === NEEDS_MORE) {
      if (this.#isMidStep) this.#rewind();
      const isFinished = !this.#isMidStep && walker.levels.length === 0 && scanner.position === scanner.bytes.length;
      if (!isLast || isFinished) return false;
    } else if (!(thrown instanceof PplError)) throw thrown;
    const error = thrown instanceof PplError ? thrown : this.#cutOff();
    const { line, column } = scanner.position === scanner.bytes.length ? this.#endLocation : scanner;
    const failure = withLineAndColumn(error, line, column);
    if (!this.#plan.byLine || error.code !== 'DATA') throw failure;
    if (this.#isMidStep) this.#rewind();
    const end = scanner.bytes.indexOf(scanner.lineEnd, scanner.position);
    if (end < 0) return false;
    const reason = line === scanner.line ? error.message : 'The line ends inside its record.';
    this.#firstFailure ??= failure;
    if (this.#skippedLines.push({ line: scanner.line, reason }) > SKIPPED_LINE_BOUNDS.max)
      throw this.#tooBroken(this.#firstFailure);
    this.#rows.recover(this.#mark.fieldCount);
    this.#isMidStep = false;
    scanner.position = end;
    return true;
  }

  #rewind(): void {
    const { position, line, lineStart, rowCount } = this.#mark;
    Object.assign(this.#scanner, { position, line, lineStart });
    this.#root.dropRows(rowCount);
    this.#rows.count = rowCount;
    if (this.#plan.byLine) this.#walker.levels.length = 0;
  }

  #cutOff(): PplError {
    const { bytes, position } = this.#scanner;
    const level = this.#walker.levels.at(-1);
    if (!level || (this.#isMidStep && level.next !== 'comma') || bytes[position] === Byte.slash) {
      const what = bytes[position] === Byte.slash ? 'comment' : 'record';
      return new PplError('DATA', `The file ends inside the ${what} that starts here.`);
    }
    const what = level.close === Byte.closeArray ? '"]" that closes its array' : '"}" that closes its object';
    return new PplError('DATA', `The file ends before the ${what}.`);
  }

  #tooBroken({ message }: PplError): PplError {
    const { length } = this.#skippedLines;
    const count =
      length > SKIPPED_LINE_BOUNDS.max ? `More than ${formatCount(SKIPPED_LINE_BOUNDS.max)}` : formatCount(length);
    return new PplError('DATA', `${count} of its lines are broken. The first: ${message}`);
  }
}
