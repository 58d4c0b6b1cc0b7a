// Three-valued logic: 1 is true, 0 is false and NaN is null.

import { gather } from '../../columnar/column.ts';
import { scratchIntegers, scratchNumbers } from '../../columnar/memory/arena.ts';
import { take } from '../../columnar/selection.ts';
import { selectionKernel } from '../../columnar/selection-kernel.ts';
import { nullMask, numberVector, type Vector, valuesOf } from '../../columnar/vector.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { Batch } from '../exec/batch.ts';
import { constant, type Expression } from './expression.ts';

export const TRUE: Expression = constant(1, 'boolean');
export const FALSE: Expression = constant(0, 'boolean');

/** Evaluates a condition to 1, 0 or NaN for each row. The result may be shared, so it must not be written to. */
export const truthsOf = (condition: Expression, batch: Batch): Float64Array => truthsIn(condition.evaluate(batch));

export function truthsIn(vector: Vector): Float64Array {
  if (vector.kind === 'numbers') return vector.values;
  return Float64Array.from(valuesOf(vector), (value) => (value ?? Number.NaN) as number);
}

const positionsWhereEqual = selectionKernel((positions, truths: Float64Array, value: number, wanted: 0 | 1): number => {
  let count = 0;
  // Branch-free, because a branch here would be mispredicted for about every other row.
  for (let i = 0; i < truths.length; i++) {
    positions[count] = i;
    count = (count + (+(truths[i] === value) ^ wanted ^ 1)) | 0;
  }
  return count;
});

/** Selects the positions whose truth value equals `value` (`wanted` 1) or differs from it (`wanted` 0). */
export const positionsOf = (truths: Float64Array, value: number, wanted: 0 | 1 = 1): Int32Array =>
  positionsWhereEqual(truths, value, wanted);

export const positionsBetween = selectionKernel((positions, values: Float64Array, min: number, max: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    positions[count] = i;
    count = (count + (+(value >= min) & +(value <= max))) | 0;
  }
  return count;
});

/** Returns the selection vector of the rows in which a condition is true. */
export function selectRows(condition: Expression, batch: Batch): Int32Array {
  return condition.select?.(batch) ?? positionsOf(truthsOf(condition, batch), 1);
}

function mapTruths(operand: Expression, ifTrue: number, ifFalse: number, ifNull: number): Expression {
  const evaluate: Expression['evaluate'] = (batch) => {
    const truths = truthsOf(operand, batch);
    const out = scratchNumbers(truths.length);
    for (let i = 0; i < out.length; i++) out[i] = truths[i] === 1 ? ifTrue : truths[i] === 0 ? ifFalse : ifNull;
    return numberVector(out);
  };
  return { type: 'boolean', evaluate };
}

export const not = (operand: Expression): Expression => mapTruths(operand, 0, 1, Number.NaN);

/** Negates a condition, but unlike `not` gives true for null. */
export const isNotTrue = (operand: Expression): Expression => mapTruths(operand, 0, 1, 1);

export function isNull(operand: Expression): Expression {
  const evaluate = (batch: Batch): Vector => numberVector(nullMask(operand.evaluate(batch, 'key')));
  const select = (batch: Batch): Int32Array =>
    operand.slot && batch.lacksNulls(operand.slot) ? scratchIntegers(0) : positionsOf(truthsIn(evaluate(batch)), 1);
  return { type: 'boolean', evaluate, select, cannotThrow: operand.isColumnRef };
}

/** Selects the positions whose code is non-zero (`wanted` 1) or zero (`wanted` 0). */
const positionsWithCode = selectionKernel((positions, codes: Int32Array, wanted: 0 | 1): number => {
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    positions[count] = i;
    count = (count + (+(codes[i] === 0) ^ wanted)) | 0;
  }
  return count;
});

/** The positions that are not null. */
export function positionsWithValue(vector: Vector): Int32Array {
  if (vector.kind !== 'dictionary') return positionsOf(nullMask(vector), 0);
  const positions = vector.nonNullPositions ?? positionsWithCode(vector.codes, 1);
  // A list may have null under other codes too.
  if (vector.dictionary.kind !== 'list') return positions;
  return take(positions, positionsOf(nullMask(gather(vector, positions)), 0));
}

export function isNotNull(operand: Expression): Expression {
  return {
    ...not(isNull(operand)),
    cannotThrow: operand.isColumnRef,
    select: (batch) =>
      (operand.slot && batch.selectRange(operand.slot, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY)) ??
      positionsWithValue(operand.evaluate(batch, 'key')),
  };
}

/**
 * Builds AND (`decisive` 0) or OR (1). It short-circuits: each operand runs only on the rows that are still undecided.
 */
function connective(operands: readonly Expression[], decisive: 0 | 1): Expression {
  if (operands.length <= 1) return operands[0] ?? (decisive ? FALSE : TRUE);
  const evaluate: Expression['evaluate'] = (batch) => {
    const out = scratchNumbers(batch.length);
    out.set(truthsOf(operands[0], batch));
    for (let index = 1; index < operands.length; index++) {
      const undecided = positionsOf(out, decisive, 0);
      if (undecided.length === 0) break;
      const truths = truthsOf(operands[index], batch.filter(undecided));
      for (let i = 0; i < undecided.length; i++) if (truths[i] !== 1 - decisive) out[undecided[i]] = truths[i];
    }
    return numberVector(out);
  };
  const select = (batch: Batch): Int32Array => (decisive ? rowsWhereAny : rowsWhereAll)(operands, batch);
  return { type: 'boolean', evaluate, select, cannotThrow: operands.every(({ cannotThrow }) => cannotThrow) };
}

function rowsWhereAll(conditions: readonly Expression[], batch: Batch): Int32Array {
  let rows = selectRows(conditions[0], batch);
  for (let index = 1; index < conditions.length && rows.length > 0; index++) {
    rows = take(rows, selectRows(conditions[index], batch.filter(rows)));
  }
  return rows;
}

export const setAt = hotLoop((codes: Int32Array, rows: Int32Array, code: number): void => {
  for (let i = 0; i < rows.length; i++) codes[rows[i]] = code;
});

function rowsWhereAny(conditions: readonly Expression[], batch: Batch): Int32Array {
  const marks = scratchIntegers(batch.length).fill(0);
  for (const [index, condition] of conditions.entries()) {
    const undecided = index === 0 || condition.cannotThrow ? undefined : positionsWithCode(marks, 0);
    if (undecided?.length === 0) break;
    setAt(
      marks,
      undecided ? take(undecided, selectRows(condition, batch.filter(undecided))) : selectRows(condition, batch),
      1,
    );
  }
  return positionsWithCode(marks, 1);
}

export const and = (operands: readonly Expression[]): Expression => connective(operands, 0);
export const or = (operands: readonly Expression[]): Expression => connective(operands, 1);

export function xor(operands: readonly Expression[]): Expression {
  const evaluate: Expression['evaluate'] = (batch) => {
    const out = new Float64Array(batch.length);
    for (const operand of operands) {
      const truths = truthsOf(operand, batch);
      for (let i = 0; i < out.length; i++) out[i] = Math.abs(out[i] - truths[i]);
    }
    return numberVector(out);
  };
  return { type: 'boolean', evaluate };
}
