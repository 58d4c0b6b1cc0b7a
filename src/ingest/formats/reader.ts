import { PplError } from '../../common/errors.ts';
import { ensureCapacity } from '../../common/growable.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import { Byte } from '../bytes/ascii.ts';
import type { FileLayout } from '../report.ts';

/** The start of a file, in UTF-8, from which its format is detected. */
export interface FileSample {
  readonly bytes: Uint8Array;
  /** Whether the sample is the whole file. */
  readonly isWhole: boolean;
  /** Some of its first lines that are not blank, trimmed. */
  readonly lines: readonly string[];
  /** The file's extension, in lower case and without `.gz`. It only settles what the content leaves open. */
  readonly extension: string;
}

export function withLineAndColumn({ code, message }: PplError, line: number, column: number): PplError {
  return new PplError(code, `${message.slice(0, -1)} (line ${formatCount(line)}, column ${formatCount(column)}).`);
}

/** Reads one file format into fields, from chunks of UTF-8 that may be cut anywhere. */
export abstract class FormatReader {
  #buffer = new Uint8Array(0);
  #buffered = 0;
  /**
   * The bytes to buffer before the next read. Waiting for twice an unfinished record keeps the rereading of a huge one
   * linear.
   */
  #wanted = 0;

  write(chunk: Uint8Array): void {
    this.#append(chunk);
    if (this.#buffered < this.#wanted) return;
    const used = this.read(this.#buffer.subarray(0, this.#buffered), false);
    this.#buffer.copyWithin(0, used, this.#buffered);
    this.#buffered -= used;
    if (this.#buffered > LIMITS.recordBytes) {
      throw new PplError('LIMIT', `One record or line can be at most ${LIMITS.recordBytes / 2 ** 20} MB.`);
    }
    this.#wanted = Math.min(this.#buffered * 2, LIMITS.recordBytes + 1);
  }

  end(): FileLayout {
    this.#append(Uint8Array.of(this.lastByte()));
    this.read(this.#buffer.subarray(0, this.#buffered), true);
    return this.layout();
  }

  /** The line end that is added to the file, so that its last line needs no code of its own. */
  protected lastByte(): number {
    return Byte.newline;
  }

  /** Reads the whole records in `bytes`, and returns where the rest starts. */
  protected abstract read(bytes: Uint8Array, isLast: boolean): number;

  protected abstract layout(): FileLayout;

  #append(chunk: Uint8Array): void {
    this.#buffer = ensureCapacity(this.#buffer, this.#buffered + chunk.length);
    this.#buffer.set(chunk, this.#buffered);
    this.#buffered += chunk.length;
  }
}
