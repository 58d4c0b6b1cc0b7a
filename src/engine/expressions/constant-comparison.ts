// Filters that compare with a constant, on the stored numbers or the dictionary codes.

import type { TextDictionary } from '../../columnar/dictionary.ts';
import { codeOfText } from '../../columnar/dictionary-text.ts';
import { isLongVector, rankOfLong } from '../../columnar/longs.ts';
import { selectIntegers } from '../../columnar/range-scan.ts';
import { selectionKernel } from '../../columnar/selection-kernel.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { Integer } from '../../values/numbers.ts';
import type { Value } from '../../values/value.ts';
import type { Expression } from './expression.ts';
import { LiftedFunction } from './lift.ts';
import { positionsBetween } from './logic.ts';

/** `outcomes` is what an operator gives when its left side is less, equal and greater. */
const isNotEqual = ([less, , greater]: readonly number[]): boolean => less === 1 && greater === 1;

/** Returns the next double above (1) or below (-1) a finite one. */
function neighbour(value: number, side: 1 | -1): number {
  if (value === 0) return side * Number.MIN_VALUE;
  const double = Float64Array.of(value);
  new BigInt64Array(double.buffer)[0] += BigInt(side * Math.sign(value));
  return double[0];
}

const positionsOtherThan = selectionKernel((positions, values: Float64Array, unwanted: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    positions[count] = i;
    count = (count + +(Math.abs(values[i] - unwanted) > 0)) | 0;
  }
  return count;
});

/** Gives the closed range of the numbers for which a comparison with `bound`, other than `!=`, holds. */
const rangeOf = (bound: number, [less, equal, greater]: readonly number[]): [min: number, max: number] => [
  less ? Number.NEGATIVE_INFINITY : equal ? bound : neighbour(bound, 1),
  greater ? Number.POSITIVE_INFINITY : equal ? bound : neighbour(bound, -1),
];

const codesOtherThan = selectionKernel((positions, codes: Int32Array, unwanted: number): number => {
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    positions[count] = i;
    count = (count + (+(codes[i] !== unwanted) & +(codes[i] !== 0))) | 0;
  }
  return count;
});

/** Selects by a comparison of dictionary codes with a rank, which may lie between two codes. */
function selectCodes(codes: Int32Array, rank: number, outcomes: readonly number[]): Int32Array {
  if (isNotEqual(outcomes)) return codesOtherThan(codes, Number.isInteger(rank) ? rank : 0);
  const [min, max] = rangeOf(rank, outcomes);
  return selectIntegers(codes, Math.max(1, min), max);
}

/** Turns a comparison with a number into a filter on one closed range, which can run on the stored column. */
export function numberSelector(
  subject: Expression,
  bound: Integer,
  outcomes: readonly number[],
  fallback: LiftedFunction,
): Expression['select'] {
  const range = isNotEqual(outcomes) ? undefined : rangeOf(Number(bound), outcomes);
  return (batch) => {
    const { slot } = subject;
    const found = slot && (range ? batch.selectRange(slot, ...range) : batch.selectOthers(slot, Number(bound)));
    if (found) return found;
    const vector = subject.evaluate(batch);
    if (isLongVector(vector)) return selectCodes(vector.codes, rankOfLong(vector.dictionary, bound), outcomes);
    if (vector.kind !== 'numbers') return fallback.select([vector], batch.length);
    return range ? positionsBetween(vector.values, ...range) : positionsOtherThan(vector.values, Number(bound));
  };
}

const compareCodes = hotLoop((out: Float64Array, codes: Int32Array, code: number, outcomes: Float64Array): void => {
  for (let i = 0; i < out.length; i++) out[i] = outcomes[+(codes[i] !== 0) << +(codes[i] === code)];
});

/** Builds `=` or `!=` with a text. Loaded text is compared by its codes, after one search of its dictionary. */
export function textEquality(subject: Expression, text: string, outcomes: readonly number[]): Expression {
  const codes = new Map<TextDictionary, number>();
  function codeIn(dictionary: TextDictionary): number {
    if (!codes.has(dictionary)) codes.set(dictionary, codeOfText(dictionary, text));
    return codes.get(dictionary) ?? 0;
  }
  const [different, equal] = outcomes;
  const byMatch = Float64Array.of(Number.NaN, different, equal);
  const lifted = new LiftedFunction('boolean', [subject], (value: Value) => (value === text ? equal : different), {
    textKernel: (out, rows, dictionary) => compareCodes(out, rows, codeIn(dictionary), byMatch),
  });
  return {
    type: 'boolean',
    evaluate: (batch) => lifted.apply([subject.evaluate(batch)], batch.length),
    select(batch) {
      const vector = subject.evaluate(batch);
      if (vector.kind !== 'dictionary' || vector.dictionary.kind !== 'text')
        return lifted.select([vector], batch.length);
      return selectCodes(vector.codes, codeIn(vector.dictionary), outcomes);
    },
  };
}
