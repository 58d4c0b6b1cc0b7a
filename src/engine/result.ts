import { entryAt } from '../columnar/dictionary.ts';
import type { BufferPool } from '../columnar/memory/buffer-pool.ts';
import { type Vector, valueAt, valuesOf } from '../columnar/vector.ts';
import type { Warning } from '../common/diagnostics.ts';
import type { Json } from '../common/json.ts';
import { type DataType, elementOf, isInteger, isTemporal, typeName } from '../values/types.ts';
import { toJson, typeOfJson } from '../values/value.ts';
import type { QueryRequest, QueryResponse, SchemaColumn } from './api.ts';
import type { BoundQuery } from './binder/query.ts';
import type { Field } from './binder/scope.ts';
import type { Batch } from './exec/batch.ts';
import { BATCH_ROWS } from './exec/batch.ts';
import type { ExecutionContext } from './exec/context.ts';
import { MemoryTracker } from './exec/memory-tracker.ts';
import type { Expression } from './expressions/expression.ts';
import { traversalsOf } from './graph/executions.ts';
import type { Traversal } from './graph/traversal.ts';
import type { withHighlights } from './search/highlight/columns.ts';
import type { Highlighter, TextMatch } from './search/highlight/highlighter.ts';

/** Returns the type to report for a column. As on a cluster, a mixed column takes that of its first value. */
function typeIn(column: Expression, batch: Batch): DataType {
  const { type, rowType } = column;
  if (type !== 'mixed' && !rowType) return type;
  for (let start = 0; start < batch.length; start += BATCH_ROWS) {
    const first = valuesOf((rowType ?? column).evaluate(batch.slice(start, start + BATCH_ROWS))).find(
      (value) => value !== null,
    );
    if (first !== undefined) return rowType ? (first as DataType) : typeOfJson(first);
  }
  return 'undefined';
}

function fillColumn(rows: readonly Json[][], column: number, vector: Vector, type: DataType): void {
  if (vector.kind === 'numbers' && (type === 'double' || isInteger(type))) {
    const { values } = vector;
    for (let row = 0; row < rows.length; row++) if (Number.isFinite(values[row])) rows[row][column] = values[row] + 0;
  } else if (vector.kind === 'dictionary' && vector.dictionary.kind === 'text') {
    const { codes, dictionary } = vector;
    for (let row = 0; row < rows.length; row++) {
      const isRepeat = row > 0 && codes[row] === codes[row - 1];
      rows[row][column] = isRepeat ? rows[row - 1][column] : entryAt(dictionary, codes[row]);
    }
  } else for (let row = 0; row < rows.length; row++) rows[row][column] = toJson(valueAt(vector, row), type);
}

/** The columns of a result, and the highlighter that finds a search's words in its rows. */
type ResultColumns = ReturnType<typeof withHighlights>;

/**
 * The rows of a result. It holds selection vectors and computed columns, and materializes only the cells that are read.
 */
class ResultRows {
  readonly schema: SchemaColumn[];
  readonly total: number;
  protected readonly pool: BufferPool;
  readonly #rows: Batch;
  readonly fields: readonly Field[];
  readonly #highlighter?: Highlighter;

  constructor({ fields, highlighter }: ResultColumns, batch: Batch, pool: BufferPool) {
    this.schema = fields.map(({ name, value }) => ({ name, type: typeName(typeIn(value, batch)) }));
    this.total = batch.length;
    this.fields = fields;
    this.#rows = batch;
    this.pool = pool;
    this.#highlighter = highlighter;
  }

  /**
   * The rows. Every read goes through here, so that a released result throws instead of giving another query's values.
   */
  protected get batch(): Batch {
    this.pool.checkLive();
    return this.#rows;
  }

  /** Returns a block of cells as JSON values. The ranges are half-open, and are clamped to the size of the result. */
  cells(rowStart: number, rowEnd: number, columnStart = 0, columnEnd = this.fields.length): Json[][] {
    const batch = this.batch.slice(Math.max(0, rowStart), rowEnd);
    if (batch.length === 0) return [];
    const columns = this.fields
      .slice(columnStart, columnEnd)
      .map(({ value }) => ({ type: value.type, vector: value.evaluate(batch) }));
    // Many rows may share one long array, of which each is about to get a copy.
    for (const { type, vector } of columns) if (elementOf(type)) new MemoryTracker().addAll(vector);
    const blank = Array.from(columns, (): Json => null);
    // Arrays without holes are quicker to send to the page.
    const rows: Json[][] = [];
    while (rows.length < batch.length) rows.push(blank.slice());
    for (const [column, { type, vector }] of columns.entries()) fillColumn(rows, column, vector, type);
    return rows;
  }

  /** Returns a numeric column's cells without the cost of JSON. Times are in milliseconds, and null is NaN. */
  numbers(rowStart: number, rowEnd: number, column: number): Float64Array | undefined {
    const { value } = this.fields[column];
    const batch = this.batch.slice(rowStart, rowEnd);
    // An empty batch may have no columns to read.
    if (batch.length === 0) return undefined;
    const vector = value.evaluate(batch);
    if (vector.kind !== 'numbers') return undefined;
    return isTemporal(value.type) ? vector.values.map((microseconds) => microseconds / 1000) : vector.values;
  }

  /**
   * Returns what the query's search matched in each row, even in fields that the result leaves out. It looks in the
   * fields that the request's `highlight` names, or else in all of them.
   */
  matches(rowStart: number, rowEnd: number): TextMatch[][] {
    const batch = this.batch.slice(Math.max(0, rowStart), rowEnd);
    return this.#highlighter?.matches(batch, this.fields) ?? Array.from({ length: batch.length }, () => []);
  }
}

/** The methods with which the page reads a result's rows. */
export type ResultReader = Pick<ResultRows, 'schema' | 'total' | 'cells' | 'matches'>;

/** A finished query. */
export class Result extends ResultRows {
  readonly warnings: Warning[];
  readonly query: BoundQuery;
  /** Whether the query searches for words, so that its rows can have highlights. */
  readonly searchesText: boolean;
  /** The query's graphLookups, for drawing. */
  readonly traversals: readonly Traversal[];
  /** The execution time, without any wait for code to be fetched. */
  readonly milliseconds: number;
  readonly #withHighlights: typeof withHighlights;

  constructor(
    query: BoundQuery,
    columns: ResultColumns,
    batch: Batch,
    warnings: Warning[],
    context: ExecutionContext,
    highlight: typeof withHighlights,
  ) {
    super(columns, batch, context.pool);
    this.#withHighlights = highlight;
    this.query = query;
    this.warnings = warnings;
    this.searchesText = !query.reshape && Boolean(columns.highlighter?.hasWords);
    this.milliseconds = context.milliseconds;

    this.traversals = traversalsOf(context, batch, query.stages);
  }

  /**
   * Returns the rows as a request with this `highlight` would, without running the query again.
   * It needs `searchesText`.
   */
  highlighted(highlight: QueryRequest['highlight']): ResultRows {
    return new ResultRows(this.#withHighlights(this.query, highlight), this.batch, this.pool);
  }

  /** Returns the result's memory to be reused by later queries. Reading its rows or traversals afterwards throws. */
  release(): void {
    this.pool.release();
  }

  toResponse(): QueryResponse {
    const { schema, total, warnings } = this;
    return { schema, datarows: this.cells(0, total), total, size: total, ...(warnings.length > 0 && { warnings }) };
  }
}
