// Three-valued logic: 1 is true, 0 is false and NaN is null.
import { hotLoop } from '../../common/hot-loop.ts';
import { gather, within } from '../../table/columns.ts';
import { scratchIntegers, scratchNumbers } from '../../table/scratch.ts';
import { selector } from '../../table/selector.ts';
import { nullMask, numberVector, type Vector, valuesOf } from '../../table/vectors.ts';
import type { Frame } from '../run/frame.ts';
import { constant, type Expression } from './expression.ts';

export const TRUE: Expression = constant(1, 'boolean');
export const FALSE: Expression = constant(0, 'boolean');

/** The result may be shared, so it must not be written to. */
export const truthsOf = (condition: Expression, frame: Frame): Float64Array => truthsIn(condition.evaluate(frame));

export function truthsIn(vector: Vector): Float64Array {
  if (vector.kind === 'numbers') return vector.values;
  return Float64Array.from(valuesOf(vector), (value) => (value ?? Number.NaN) as number);
}

const positionsWhereEqual = selector((positions, truths: Float64Array, value: number, wanted: 0 | 1): number => {
  let count = 0;
  // Without a branch, which would be mispredicted for about every other row.
  for (let i = 0; i < truths.length; i++) {
    positions[count] = i;
    count = (count + (+(truths[i] === value) ^ wanted ^ 1)) | 0;
  }
  return count;
});

/** The positions where a truth is (`wanted` 1) or is not (`wanted` 0) equal to `value`. */
export const positionsOf = (truths: Float64Array, value: number, wanted: 0 | 1 = 1): Int32Array =>
  positionsWhereEqual(truths, value, wanted);

export const positionsBetween = selector((positions, values: Float64Array, least: number, most: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    positions[count] = i;
    count = (count + (+(value >= least) & +(value <= most))) | 0;
  }
  return count;
});

export function rowsWhere(condition: Expression, frame: Frame): Int32Array {
  return condition.select?.(frame) ?? positionsOf(truthsOf(condition, frame), 1);
}

function mapTruths(operand: Expression, ifTrue: number, ifFalse: number, ifNull: number): Expression {
  const evaluate: Expression['evaluate'] = (frame) => {
    const truths = truthsOf(operand, frame);
    const out = scratchNumbers(truths.length);
    for (let i = 0; i < out.length; i++) out[i] = truths[i] === 1 ? ifTrue : truths[i] === 0 ? ifFalse : ifNull;
    return numberVector(out);
  };
  return { type: 'boolean', evaluate };
}

export const not = (operand: Expression): Expression => mapTruths(operand, 0, 1, Number.NaN);

/** Unlike `not`, true for null. */
export const isNotTrue = (operand: Expression): Expression => mapTruths(operand, 0, 1, 1);

export function isNull(operand: Expression): Expression {
  const evaluate = (frame: Frame): Vector => numberVector(nullMask(operand.evaluate(frame, 'key')));
  return { type: 'boolean', evaluate, harmless: operand.stored };
}

/** The positions where a code is (`wanted` 1) or is not (`wanted` 0) other than 0. */
const positionsWithCode = selector((positions, codes: Int32Array, wanted: 0 | 1): number => {
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    positions[count] = i;
    count = (count + (+(codes[i] === 0) ^ wanted)) | 0;
  }
  return count;
});

/** The positions that are not null. */
export function positionsWithValue(vector: Vector): Int32Array {
  if (vector.kind !== 'coded') return positionsOf(nullMask(vector), 0);
  const positions = vector.filled ?? positionsWithCode(vector.codes, 1);
  // A list may have null under other codes too.
  if (vector.dictionary.kind !== 'list') return positions;
  return within(positions, positionsOf(nullMask(gather(vector, positions)), 0));
}

export function isNotNull(operand: Expression): Expression {
  return {
    ...not(isNull(operand)),
    harmless: operand.stored,
    select: (frame) =>
      (operand.slot && frame.between(operand.slot, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY)) ??
      positionsWithValue(operand.evaluate(frame, 'key')),
  };
}

/** Each operand runs only on the rows that the ones before it left undecided. */
function connective(operands: readonly Expression[], decisive: 0 | 1): Expression {
  if (operands.length <= 1) return operands[0] ?? (decisive ? FALSE : TRUE);
  const evaluate: Expression['evaluate'] = (frame) => {
    const out = scratchNumbers(frame.length);
    out.set(truthsOf(operands[0], frame));
    for (let index = 1; index < operands.length; index++) {
      const open = positionsOf(out, decisive, 0);
      if (open.length === 0) break;
      const truths = truthsOf(operands[index], frame.filter(open));
      for (let i = 0; i < open.length; i++) if (truths[i] !== 1 - decisive) out[open[i]] = truths[i];
    }
    return numberVector(out);
  };
  const select = (frame: Frame): Int32Array => (decisive ? rowsWhereAny : rowsWhereAll)(operands, frame);
  return { type: 'boolean', evaluate, select, harmless: operands.every(({ harmless }) => harmless) };
}

function rowsWhereAll(conditions: readonly Expression[], frame: Frame): Int32Array {
  let rows = rowsWhere(conditions[0], frame);
  for (let index = 1; index < conditions.length && rows.length > 0; index++) {
    rows = within(rows, rowsWhere(conditions[index], frame.filter(rows)));
  }
  return rows;
}

export const setAt = hotLoop((codes: Int32Array, rows: Int32Array, code: number): void => {
  for (let i = 0; i < rows.length; i++) codes[rows[i]] = code;
});

function rowsWhereAny(conditions: readonly Expression[], frame: Frame): Int32Array {
  const marks = scratchIntegers(frame.length).fill(0);
  for (const [index, condition] of conditions.entries()) {
    const open = index === 0 || condition.harmless ? undefined : positionsWithCode(marks, 0);
    if (open?.length === 0) break;
    setAt(marks, open ? within(open, rowsWhere(condition, frame.filter(open))) : rowsWhere(condition, frame), 1);
  }
  return positionsWithCode(marks, 1);
}

export const and = (operands: readonly Expression[]): Expression => connective(operands, 0);
export const or = (operands: readonly Expression[]): Expression => connective(operands, 1);

export function xor(operands: readonly Expression[]): Expression {
  const evaluate: Expression['evaluate'] = (frame) => {
    const out = new Float64Array(frame.length);
    for (const operand of operands) {
      const truths = truthsOf(operand, frame);
      for (let i = 0; i < out.length; i++) out[i] = Math.abs(out[i] - truths[i]);
    }
    return numberVector(out);
  };
  return { type: 'boolean', evaluate };
}
