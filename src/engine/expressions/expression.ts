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
  /**
   * Returns the selection vector of the rows in which a condition is true. Present if that is faster than `evaluate`.
   */
  readonly select?: (batch: Batch) => Int32Array;
  /** The expression's value, if it is the same in every row. */
  readonly constant?: Value;
  /** Whether the expression only reads a column, so that there is nothing to compute and nothing to fail. */
  readonly isColumnRef?: boolean;
  /** The slot of the column that the expression reads, if the column is the batch's own and not a linked one. */
  readonly slot?: Slot;
  /** Whether the expression is cheap and cannot fail, so that it may run on rows that do not need it. */
  readonly cannotThrow?: boolean;
  /** The digits after the point of a `decimal`. */
  readonly scale?: number;
  /** Whether some rows give an array of `type` instead of one value. */
  readonly multiValued?: boolean;
  /** All the values of a multi-valued field, which is what filters and aggregates see. */
  readonly allValues?: Expression;
  /** The length of an array expression, present if it is cheaper to compute than the array. */
  readonly arrayLength?: Expression;
  /** Says that the expression adds a constant to an integer, so that its sum follows from that of `base`. */
  readonly shifted?: { readonly base: Expression; readonly by: number };
  /** The name of each row's own type, if a response names the column after its first value instead of after `type`. */
  readonly rowType?: Expression;
  /** The fields that this one reads from each input of a join or a union. */
  readonly parts?: readonly Expression[];
  /** Returns a member of a struct, given its dotted path below the struct. */
  readonly member?: (path: string) => Expression | undefined;
  /**
   * Marks a group key that can be computed only from all rows of `source`. `peers` groups the rows by the other keys.
   */
  readonly deferredKey?: { readonly source: Expression; bucket(values: Vector, peers: Int32Array): Vector };
}

export function constant(value: Value, type: DataType): Expression {
  if (isNumberLike(type) && (value === null || typeof value === 'number')) {
    const evaluate = ({ length }: Batch): Vector => numberVector(scratchNumbers(length).fill(value ?? Number.NaN));
    return { type, constant: value, evaluate };
  }
  if (typeof value === 'string') {
    const dictionary: Dictionary = { kind: 'list', entries: [null, value], size: 2, isRepetitive: true };
    return {
      type,
      constant: value,
      evaluate: ({ length }) => dictionaryVector(scratchIntegers(length).fill(1), dictionary),
    };
  }
  return { type, constant: value, evaluate: ({ length }) => boxedVector(new Array<Value>(length).fill(value)) };
}

export const NULL: Expression = constant(null, 'undefined');

export const slotReader =
  (slot: Slot): Expression['evaluate'] =>
  (batch, purpose) => {
    const vector = batch.read(slot, purpose);
    if (!vector) throw new Error(`the column ${slot.description} is missing`);
    return vector;
  };

/** Builds an expression that reads a column that an operator has added to the batches. */
export function columnRef(slot: Slot, type: DataType): Expression {
  return { type, isColumnRef: true, slot, evaluate: slotReader(slot) };
}

/** Caches an expression's result in the batch, so that it is computed lazily and at most once per row. */
export function memoized(expression: Expression): Expression {
  if (expression.isColumnRef || expression.constant !== undefined) return expression;
  const slot = Symbol('computed');
  const evaluate = (batch: Batch): Vector => batch.read(slot) ?? batch.setColumn(slot, expression.evaluate(batch));
  return { ...expression, evaluate, select: undefined };
}

/** Attaches a range of the query text to the errors that the expression throws while it runs. */
export function withRange(expression: Expression, range: Range): Expression {
  if (expression.isColumnRef || expression.constant !== undefined) return expression;
  const { select } = expression;
  return {
    ...expression,
    evaluate: (batch) => at(range, () => expression.evaluate(batch)),
    select: select && ((batch) => at(range, () => select(batch))),
  };
}
