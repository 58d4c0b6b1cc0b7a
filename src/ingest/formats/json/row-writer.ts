import { PplError } from '../../../common/errors.ts';
import { isObject, type Json, type JsonObject } from '../../../common/json.ts';
import { checkRow } from '../../buffers/limits.ts';
import { type RawField, Tag } from '../../buffers/raw-field.ts';
import { Byte } from '../../bytes/ascii.ts';
import { columnPaths } from '../column-names.ts';
import { bulkAction, type Envelope } from './envelope.ts';
import { otlpRecords } from './otlp.ts';
import { RecordReader } from './record-reader.ts';
import type { JsonScanner } from './scanner.ts';
import { fieldAt, readValue, writeMembers, writeValue } from './values.ts';

/** Turns the values at the end of the record path into rows, as the file's form has them. */
export class RowWriter {
  count = 0;
  readonly notes = new Set<string>();
  readonly #scanner: JsonScanner;
  readonly #root: RawField;
  readonly #shape: Envelope;
  readonly #columnPaths: readonly string[][];
  #records: RecordReader;
  /** In a `_bulk` body, the action whose document comes next. */
  #action?: string;

  constructor(scanner: JsonScanner, root: RawField, shape: Envelope) {
    this.#scanner = scanner;
    this.#root = root;
    this.#shape = shape;
    this.#records = new RecordReader(scanner, root);
    this.#columnPaths = columnPaths(shape.columns?.map(({ name, alias }) => String(alias ?? name)) ?? [], this.notes);
    for (const path of this.#columnPaths) path.reduce((field, key) => field.child(key), root);
  }

  /** Reads the value that starts with `byte`. */
  read(byte: number): void {
    const { form } = this.#shape;
    const isPlain =
      form === '_bulk body' ? this.#action === 'index' || this.#action === 'create' : form !== 'OTLP logs';
    if (isPlain && byte === Byte.openObject) {
      checkRow(this.count);
      this.#records.read(this.count);
      this.count++;
      this.#action = undefined;
      return;
    }
    const value = readValue(this.#scanner, 0);
    if (form === 'PPL response' && Array.isArray(value)) this.#addCells(value);
    else if (!isObject(value)) this.#add({ value });
    else if (form === 'OTLP logs') for (const record of otlpRecords(value)) this.#add(record);
    else this.#addBulkLine(value);
  }

  /** Resets after a broken line, and forgets the fields that only that line had. */
  recover(fieldCount: number): void {
    this.#root.dropFields(fieldCount);
    this.#records = new RecordReader(this.#scanner, this.#root);
    this.#action = undefined;
  }

  #add(record: JsonObject): void {
    checkRow(this.count);
    writeMembers(this.#root, this.count++, record);
  }

  #addBulkLine(line: JsonObject): void {
    const isUpdate = this.#action === 'update';
    this.#action = isUpdate ? undefined : bulkAction(line);
    if (isUpdate) this.notes.add('Update actions were not applied: the "doc" of each is a row of its own.');
    if (this.#action === 'delete') this.notes.add('Delete actions were not applied.');
    const record = isUpdate ? (line.doc ?? line.upsert) : line;
    if (!this.#action && isObject(record)) this.#add(record);
  }

  #addCells(cells: readonly Json[]): void {
    const { columns = [] } = this.#shape;
    if (cells.length > columns.length)
      throw new PplError('DATA', 'This row has more values than "schema" has columns.');
    checkRow(this.count);
    const row = this.count++;
    for (const [index, cell] of cells.entries()) {
      if (cell === null) continue;
      const field = fieldAt(this.#root, this.#columnPaths[index], row);
      const isDecimal = columns[index].type === 'double' || columns[index].type === 'float';
      if (isDecimal && typeof cell === 'number') field.set(row, Tag.decimal, cell);
      else writeValue(field, row, cell);
    }
  }
}
