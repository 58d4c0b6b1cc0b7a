import type { Json } from '../common/json.ts';
import { entryAt } from '../table/dictionary.ts';
import type { Memory } from '../table/memory.ts';
import { type DataType, elementOf, isInteger, isTemporal, typeName } from '../table/types.ts';
import { toJson, typeOfJson } from '../table/values.ts';
import { type Vector, valueAt, valuesOf } from '../table/vectors.ts';
import type { QueryRequest, QueryResponse, SchemaColumn, Warning } from './api.ts';
import type { BoundQuery } from './bind/query.ts';
import type { Field } from './bind/scope.ts';
import type { Expression } from './expressions/expression.ts';
import { traversalsOf } from './graph/executions.ts';
import type { Traversal } from './graph/traversal.ts';
import type { Frame } from './run/frame.ts';
import { Held } from './run/held.ts';
import { BATCH_ROWS, type Run } from './run/stream.ts';
import { withHighlights } from './text/highlight/columns.ts';
import type { Highlighter, TextMatch } from './text/highlight/highlighter.ts';
import { readHighlight } from './text/highlight/request.ts';

/** A column whose type varies by row is called after its first value, as on a cluster. */
function typeIn(column: Expression, frame: Frame): DataType {
  if (column.type !== 'mixed') return column.type;
  for (let start = 0; start < frame.length; start += BATCH_ROWS) {
    const first = valuesOf(column.evaluate(frame.slice(start, start + BATCH_ROWS))).find((value) => value !== null);
    if (first !== undefined) return typeOfJson(first);
  }
  return 'undefined';
}

function fillColumn(rows: readonly Json[][], column: number, vector: Vector, type: DataType): void {
  if (vector.kind === 'numbers' && (type === 'double' || isInteger(type))) {
    const { values } = vector;
    for (let row = 0; row < rows.length; row++) if (Number.isFinite(values[row])) rows[row][column] = values[row] + 0;
  } else if (vector.kind === 'coded' && vector.dictionary.kind === 'text') {
    const { codes, dictionary } = vector;
    for (let row = 0; row < rows.length; row++) {
      const isRepeat = row > 0 && codes[row] === codes[row - 1];
      rows[row][column] = isRepeat ? rows[row - 1][column] : entryAt(dictionary, codes[row]);
    }
  } else for (let row = 0; row < rows.length; row++) rows[row][column] = toJson(valueAt(vector, row), type);
}

/** The columns of a result, and what finds a search's words in its rows. */
type Columns = ReturnType<typeof withHighlights>;

/** Rows under some columns. It holds row numbers and computed columns; values are made only for the cells asked for. */
class ResultRows {
  readonly schema: SchemaColumn[];
  readonly total: number;
  protected readonly frame: Frame;
  private readonly fields: readonly Field[];
  private readonly highlighter?: Highlighter;

  constructor({ fields, highlighter }: Columns, frame: Frame) {
    this.schema = fields.map(({ name, value }) => ({ name, type: typeName(typeIn(value, frame)) }));
    this.total = frame.length;
    this.fields = fields;
    this.frame = frame;
    this.highlighter = highlighter;
  }

  /** Ranges are half-open, and are cut to the size of the result. */
  cells(rowStart: number, rowEnd: number, columnStart = 0, columnEnd = this.fields.length): Json[][] {
    const frame = this.frame.slice(Math.max(0, rowStart), rowEnd);
    if (frame.length === 0) return [];
    const columns = this.fields
      .slice(columnStart, columnEnd)
      .map(({ value }) => ({ type: value.type, vector: value.evaluate(frame) }));
    // Many rows may share one long array, of which each is about to get a copy.
    for (const { type, vector } of columns) if (elementOf(type)) new Held().addAll(vector);
    const blank = Array.from(columns, (): Json => null);
    // Arrays without holes are quicker to send to the page.
    const rows: Json[][] = [];
    while (rows.length < frame.length) rows.push(blank.slice());
    for (const [column, { type, vector }] of columns.entries()) fillColumn(rows, column, vector, type);
    return rows;
  }

  /** A column's cells without the cost of JSON, if they are held as numbers. Times are in milliseconds, and null is NaN. */
  numbers(rowStart: number, rowEnd: number, column: number): Float64Array | undefined {
    const { value } = this.fields[column];
    const frame = this.frame.slice(rowStart, rowEnd);
    // A frame without rows may have no columns either.
    if (frame.length === 0) return undefined;
    const vector = value.evaluate(frame);
    if (vector.kind !== 'numbers') return undefined;
    return isTemporal(value.type) ? vector.values.map((microseconds) => microseconds / 1000) : vector.values;
  }

  /**
   * What the query's search found in each of the rows, also in fields that the result leaves out. It looks in the
   * fields that the request's `highlight` names, or in all of them if there is none.
   */
  matches(rowStart: number, rowEnd: number): TextMatch[][] {
    const frame = this.frame.slice(Math.max(0, rowStart), rowEnd);
    return this.highlighter?.matches(frame, this.fields) ?? Array.from({ length: frame.length }, () => []);
  }
}

/** What the page reads of any result's rows. */
export type Rows = Pick<ResultRows, 'schema' | 'total' | 'cells' | 'matches'>;

/** A finished query. */
export class Result extends ResultRows {
  readonly warnings: Warning[];
  readonly query: BoundQuery;
  /** Whether its rows can have words that a search found. */
  readonly searchesText: boolean;
  /** The query's graphLookups, for drawing. */
  readonly traversals: readonly Traversal[];
  /** Of the run alone, without any wait for code to be fetched. */
  readonly milliseconds: number;
  private readonly memory: Memory;

  constructor(query: BoundQuery, columns: Columns, frame: Frame, warnings: Warning[], run: Run) {
    super(columns, frame);
    this.query = query;
    this.warnings = warnings;
    this.searchesText = !query.reshape && Boolean(columns.highlighter?.hasWords);
    this.milliseconds = run.milliseconds;
    this.memory = run.memory;
    this.traversals = traversalsOf(run, frame);
  }

  /** The rows as a request with this `highlight` gives them, with no second run. It needs `searchesText`. */
  highlighted(highlight: QueryRequest['highlight']): ResultRows {
    return new ResultRows(withHighlights(this.query.stages, readHighlight(highlight)), this.frame);
  }

  /** Hands its memory on to later queries. Its rows and traversals must not be read afterwards. */
  release(): void {
    this.memory.release();
  }

  toResponse(): QueryResponse {
    const { schema, total, warnings } = this;
    return { schema, datarows: this.cells(0, total), total, size: total, ...(warnings.length > 0 && { warnings }) };
  }
}
