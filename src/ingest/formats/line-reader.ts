import { formatCount, plural } from '../../common/wording.ts';
import { checkRow } from '../buffers/limits.ts';
import { type RawField, Tag } from '../buffers/raw-field.ts';
import { Byte, isLineEnd } from '../bytes/ascii.ts';
import { isUtf8 } from '../bytes/utf8.ts';
import type { FileLayout } from '../report.ts';
import { FormatReader } from './reader.ts';

const lenient = new TextDecoder();

/** Makes a row of each line that is not blank. */
export class LineReader extends FormatReader {
  readonly #field: RawField;
  #rowCount = 0;
  #damagedRows = 0;
  #firstDamagedRow = 0;

  constructor(root: RawField) {
    super();
    this.#field = root.child('message');
  }

  protected read(bytes: Uint8Array): number {
    let start = 0;
    let bits = 0;
    for (let end = 0; end < bytes.length; end++) {
      const byte = bytes[end];
      if (byte > Byte.space) bits |= byte;
      else if (isLineEnd(byte)) {
        if (bits !== 0) this.#addRow(bytes, start, end, bits < 0x80);
        start = end + 1;
        bits = 0;
      }
    }
    return start;
  }

  protected layout(): FileLayout {
    const rowCount = this.#rowCount;
    const damagedRows = this.#damagedRows;
    const firstDamagedRow = this.#firstDamagedRow;
    const damage = `Bytes that are not UTF-8 became \ufffd in ${plural(damagedRows, 'row')}, first in row ${formatCount(firstDamagedRow)}.`;
    return { rowCount, form: 'log lines', notes: damagedRows > 0 ? [damage] : [], skippedLines: [], otherPaths: [] };
  }

  #addRow(bytes: Uint8Array, start: number, end: number, isAscii: boolean): void {
    checkRow(this.#rowCount);
    const { texts } = this.#field;
    const isValid = isAscii || isUtf8(bytes, start, end);
    if (!isValid && this.#damagedRows++ === 0) this.#firstDamagedRow = this.#rowCount + 1;
    const code = isValid ? texts.addBytes(bytes, start, end) : texts.add(lenient.decode(bytes.subarray(start, end)));
    this.#field.set(this.#rowCount++, Tag.text, code);
  }
}
