import type { Json } from '../common/json.ts';
import { type DataType, typeName } from '../table/types.ts';
import { toJson, typeOfJson } from '../table/values.ts';
import { valueAt, valuesOf } from '../table/vectors.ts';
import type { QueryResponse, SchemaColumn, Warning } from './api.ts';
import type { Field } from './bind/scope.ts';
import type { Expression } from './expressions/expression.ts';
import { Traversal } from './graph/traversal.ts';
import type { Frame } from './run/frame.ts';
import { BATCH_ROWS, type Run } from './run/stream.ts';
import type { Highlighter, TextMatch } from './text/highlight/highlighter.ts';

/** A column whose type varies by row is called after its first value, as on a cluster. */
function typeIn(column: Expression, frame: Frame): DataType {
  if (column.type !== 'mixed') return column.type;
  for (let start = 0; start < frame.length; start += BATCH_ROWS) {
    const first = valuesOf(column.evaluate(frame.slice(start, start + BATCH_ROWS))).find((value) => value !== null);
    if (first !== undefined) return typeOfJson(first);
  }
  return 'undefined';
}

/** A finished query. It holds row numbers and computed columns; values are made only for the cells asked for. */
export class Result {
  readonly schema: SchemaColumn[];
  readonly total: number;
  readonly warnings: Warning[];
  /** The query's graphLookups, for drawing. */
  readonly traversals: readonly Traversal[];
  private readonly fields: readonly Field[];
  private readonly frame: Frame;
  private readonly highlighter?: Highlighter;

  constructor(fields: readonly Field[], frame: Frame, warnings: Warning[], run: Run, highlighter?: Highlighter) {
    this.schema = fields.map(({ name, value }) => ({ name, type: typeName(typeIn(value, frame)) }));
    this.total = frame.length;
    this.warnings = warnings;
    this.traversals = Traversal.allOf(run, frame);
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
    return Array.from({ length: frame.length }, (_, row) =>
      columns.map(({ type, vector }) => toJson(valueAt(vector, row), type)),
    );
  }

  /**
   * What the query's search found in each of the rows, also in fields that the result leaves out. It looks in the
   * fields that the request's `highlight` names, or in all of them if there is none.
   */
  matches(rowStart: number, rowEnd: number): TextMatch[][] {
    const frame = this.frame.slice(Math.max(0, rowStart), rowEnd);
    return this.highlighter?.matches(frame, this.fields) ?? Array.from({ length: frame.length }, () => []);
  }

  toResponse(): QueryResponse {
    const { schema, total, warnings } = this;
    return { schema, datarows: this.cells(0, total), total, size: total, ...(warnings.length > 0 && { warnings }) };
  }
}
