import { at, type Range } from '../../common/errors.ts';
import type { Purpose } from '../../table/columns.ts';
import type { Dictionary } from '../../table/dictionary.ts';
import { scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import { type DataType, isNumberLike } from '../../table/types.ts';
import type { Value } from '../../table/values.ts';
import { boxedVector, codedVector, numberVector, type Vector } from '../../table/vectors.ts';
import type { Frame, Slot } from '../run/frame.ts';

/** A bound expression: its type is known without data, and it computes a batch at a time. */
export interface Expression {
  readonly type: DataType;
  evaluate(frame: Frame, purpose?: Purpose): Vector;
  /** For a condition: the rows in which it is true, if it can find them sooner than `evaluate` would. */
  readonly select?: (frame: Frame) => Int32Array;
  /** Its value, if that is the same in every row. */
  readonly constant?: Value;
  /** It only reads a column, so there is nothing to compute and nothing to fail. */
  readonly stored?: boolean;
  /** That column, if it is one of the frame's own. */
  readonly slot?: Slot;
  /** It is cheap and cannot fail, so it may run on rows that do not need it. */
  readonly harmless?: boolean;
  /** The digits after the point of a `decimal`. */
  readonly scale?: number;
  /** Some rows give an array of `type` instead of one value. */
  readonly multiValued?: boolean;
  /** For a field with several values in a row: all of them, which is what filters and aggregates see. */
  readonly every?: Expression;
  /** For an array that is costly to make: the number of its elements. */
  readonly arrayLength?: Expression;
  /** A member of a struct, by its dotted name below it. */
  readonly member?: (path: string) => Expression | undefined;
  /** It exists only as a group key, made from all of `source`. Rows that agree in the other keys have the same peer. */
  readonly lateKey?: { readonly source: Expression; bucket(values: Vector, peers: Int32Array): Vector };
}

export function constant(value: Value, type: DataType): Expression {
  if (isNumberLike(type) && (value === null || typeof value === 'number')) {
    const evaluate = ({ length }: Frame): Vector => numberVector(scratchNumbers(length).fill(value ?? Number.NaN));
    return { type, constant: value, evaluate };
  }
  if (typeof value === 'string') {
    const dictionary: Dictionary = { kind: 'list', entries: [null, value], size: 2, repeats: true };
    return {
      type,
      constant: value,
      evaluate: ({ length }) => codedVector(scratchIntegers(length).fill(1), dictionary),
    };
  }
  return { type, constant: value, evaluate: ({ length }) => boxedVector(new Array<Value>(length).fill(value)) };
}

export const NULL: Expression = constant(null, 'undefined');

/** Reads a column that an operator has put into the frames. */
export function stored(slot: Slot, type: DataType): Expression {
  const evaluate = (frame: Frame, purpose?: Purpose): Vector => {
    const vector = frame.read(slot, purpose);
    if (!vector) throw new Error(`the column ${slot.description} is missing`);
    return vector;
  };
  return { type, stored: true, slot, evaluate };
}

/** The same values, computed at most once for a row, and only if something asks for that row. */
export function reused(expression: Expression): Expression {
  if (expression.stored || expression.constant !== undefined) return expression;
  const slot = Symbol('computed');
  const evaluate = (frame: Frame): Vector => frame.read(slot) ?? frame.keep(slot, expression.evaluate(frame));
  return { ...expression, evaluate, select: undefined };
}

/** Gives the errors that the expression throws while it runs their place in the query. */
export function placed(expression: Expression, range: Range): Expression {
  if (expression.stored || expression.constant !== undefined) return expression;
  const { select } = expression;
  return {
    ...expression,
    evaluate: (frame) => at(range, () => expression.evaluate(frame)),
    select: select && ((frame) => at(range, () => select(frame))),
  };
}
