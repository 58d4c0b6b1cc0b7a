import type { ReadPurpose } from '../../columnar/column.ts';
import type { Dictionary } from '../../columnar/dictionary.ts';
import { scratchIntegers, scratchNumbers } from '../../columnar/memory/arena.ts';
import { boxedVector, dictionaryVector, numberVector, type Vector } from '../../columnar/vector.ts';
import { at, type Range } from '../../common/errors.ts';
import { type DataType, isNumberLike } from '../../values/types.ts';
import type { Value } from '../../values/value.ts';
import type { Batch, Slot } from '../exec/batch.ts';

/** A bound expression: its type is known without data, and it computes a batch at a time. */
export interface Expression {
  readonly type: DataType;
  evaluate(batch: Batch, purpose?: ReadPurpose): Vector;
  /** For a condition: the rows in which it is true, if it can find them sooner than `evaluate` would. */
  readonly select?: (batch: Batch) => Int32Array;
  /** Its value, if that is the same in every row. */
  readonly constant?: Value;
  /** It only reads a column, so there is nothing to compute and nothing to fail. */
  readonly isColumnRef?: boolean;
  /** That column, if it is one of the frame's own. */
  readonly slot?: Slot;
  /** It is cheap and cannot fail, so it may run on rows that do not need it. */
  readonly cannotThrow?: boolean;
  /** The digits after the point of a `decimal`. */
  readonly scale?: number;
  /** Some rows give an array of `type` instead of one value. */
  readonly multiValued?: boolean;
  /** For a field with several values in a row: all of them, which is what filters and aggregates see. */
  readonly allValues?: Expression;
  /** For an array that is costly to make: the number of its elements. */
  readonly arrayLength?: Expression;
  /** For a field of joined or stacked rows: the field that it shows in each of the parts. */
  readonly parts?: readonly Expression[];
  /** A member of a struct, by its dotted name below it. */
  readonly member?: (path: string) => Expression | undefined;
  /** It exists only as a group key, made from all of `source`. Rows that agree in the other keys have the same peer. */
  readonly deferredKey?: { readonly source: Expression; bucket(values: Vector, peers: Int32Array): Vector };
}

export function constant(value: Value, type: DataType): Expression {
  if (isNumberLike(type) && (value === null || typeof value === 'number')) {
    const evaluate = ({ length }: Batch): Vector => numberVector(scratchNumbers(length).fill(value ?? Number.NaN));
    return { type, constant: value, evaluate };
  }
  if (typeof value === 'string') {
    const dictionary: Dictionary = { kind: 'list', entries: [null, value], size: 2, isDeduplicated: true };
    return {
      type,
      constant: value,
      evaluate: ({ length }) => dictionaryVector(scratchIntegers(length).fill(1), dictionary),
    };
  }
  return { type, constant: value, evaluate: ({ length }) => boxedVector(new Array<Value>(length).fill(value)) };
}

export const NULL: Expression = constant(null, 'undefined');

/** Reads a column that an operator has put into the frames. */
export function columnRef(slot: Slot, type: DataType): Expression {
  const evaluate = (batch: Batch, purpose?: ReadPurpose): Vector => {
    const vector = batch.read(slot, purpose);
    if (!vector) throw new Error(`the column ${slot.description} is missing`);
    return vector;
  };
  return { type, isColumnRef: true, slot, evaluate };
}

/** The same values, computed at most once for a row, and only if something asks for that row. */
export function memoized(expression: Expression): Expression {
  if (expression.isColumnRef || expression.constant !== undefined) return expression;
  const slot = Symbol('computed');
  const evaluate = (batch: Batch): Vector => batch.read(slot) ?? batch.setColumn(slot, expression.evaluate(batch));
  return { ...expression, evaluate, select: undefined };
}

/** Gives the errors that the expression throws while it runs their place in the query. */
export function withRange(expression: Expression, range: Range): Expression {
  if (expression.isColumnRef || expression.constant !== undefined) return expression;
  const { select } = expression;
  return {
    ...expression,
    evaluate: (batch) => at(range, () => expression.evaluate(batch)),
    select: select && ((batch) => at(range, () => select(batch))),
  };
}
