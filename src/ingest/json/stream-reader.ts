import { PplError } from '../../common/errors.ts';
import { withRoom } from '../../common/growable.ts';
import { LIMITS } from '../../common/limits.ts';
import { formatCount } from '../../common/wording.ts';
import type { RawField } from '../raw-field.ts';
import { RecordReader } from './record-reader.ts';
import { Byte, NEEDS_MORE, Scanner } from './scanner.ts';

/** What the file may hold next: records at the top level, or the inside of an array of records. */
type State = 'start' | 'top' | 'firstElement' | 'element' | 'afterElement';

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** Reads a JSON array of objects, or objects one after another (as in NDJSON), from chunks cut anywhere. */
export class JsonStreamReader {
  rowCount = 0;
  private readonly root: RawField;
  private readonly scanner = new Scanner();
  private readonly records: RecordReader;
  private state: State = 'start';
  private buffer = new Uint8Array(0);
  private buffered = 0;
  /** Waiting for twice the bytes of an unfinished record keeps the rereading of a huge one linear. */
  private wanted = 0;

  constructor(root: RawField) {
    this.root = root;
    this.records = new RecordReader(this.scanner, root);
  }

  write(chunk: Uint8Array): void {
    this.buffer = withRoom(this.buffer, this.buffered + chunk.length);
    this.buffer.set(chunk, this.buffered);
    this.buffered += chunk.length;
    if (this.buffered >= this.wanted) this.readBuffered();
  }

  end(): void {
    this.readBuffered();
    if (this.buffered > 0) throw this.placed(new PplError('DATA', 'The file ends inside the record that starts here.'));
    if (this.state !== 'top' && this.state !== 'start') {
      throw this.placed(new PplError('DATA', 'The file ends before the "]" that closes its array.'));
    }
  }

  private readBuffered(): void {
    const { scanner } = this;
    scanner.bytes = this.buffer.subarray(0, this.buffered);
    try {
      for (;;) this.step(scanner.peek());
    } catch (error) {
      if (error !== NEEDS_MORE) throw error instanceof PplError ? this.placed(error) : error;
    }
    this.buffer.copyWithin(0, scanner.position, this.buffered);
    this.buffered -= scanner.position;
    this.wanted = this.buffered * 2;
    scanner.lineStart -= scanner.position;
    scanner.position = 0;
  }

  private step(byte: number): void {
    const { scanner, state } = this;
    if (state === 'start') {
      if (byte === BYTE_ORDER_MARK[0]) {
        scanner.readWord(String.fromCharCode(...BYTE_ORDER_MARK));
        scanner.lineStart += BYTE_ORDER_MARK.length;
      }
      this.state = 'top';
    } else if (state === 'afterElement') {
      this.state = scanner.continues(Byte.closeArray) ? 'element' : 'top';
    } else if (state === 'top' && scanner.skip(Byte.openArray)) {
      this.state = 'firstElement';
    } else if (state === 'firstElement' && scanner.skip(Byte.closeArray)) {
      this.state = 'top';
    } else {
      if (byte !== Byte.openObject) throw scanner.expected('a JSON object for each row');
      this.readRecord();
      if (state !== 'top') this.state = 'afterElement';
    }
  }

  private readRecord(): void {
    if (this.rowCount === LIMITS.datasetRows) {
      throw new PplError('LIMIT', `A dataset can have at most ${formatCount(LIMITS.datasetRows)} rows.`);
    }
    const { position, line, lineStart } = this.scanner;
    try {
      this.records.read(this.rowCount);
      this.rowCount++;
    } catch (error) {
      if (error === NEEDS_MORE) {
        Object.assign(this.scanner, { position, line, lineStart });
        for (const field of this.root.all) field.unset(this.rowCount);
      }
      throw error;
    }
  }

  private placed({ code, message }: PplError): PplError {
    return new PplError(code, `${message.slice(0, -1)} (${this.scanner.place}).`);
  }
}
