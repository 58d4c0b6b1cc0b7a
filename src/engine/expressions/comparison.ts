import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { ComparisonOperator } from '../../language/ast/index.ts';
import type { Integer } from '../../values/numbers.ts';
import { type DataType, isInteger, isNumeric, isOrdered } from '../../values/types.ts';
import { comparatorFor, keyOf, type Value } from '../../values/value.ts';
import { binary, type Kernel } from './binary.ts';
import { cast } from './cast.ts';
import { coerce, commonType, describeType } from './coercion.ts';
import { numberSelector, textEquality } from './constant-comparison.ts';
import type { Expression } from './expression.ts';
import { LiftedFunction, lift } from './lift.ts';
import { not, or } from './logic.ts';
import { forAny, singleValued } from './multi-valued.ts';

/** What each operator gives when the left side is less, equal and greater. */
const OUTCOMES: Readonly<Record<ComparisonOperator, readonly [number, number, number]>> = {
  '=': [0, 1, 0],
  '!=': [1, 0, 1],
  '<': [1, 0, 0],
  '<=': [1, 1, 0],
  '>': [0, 0, 1],
  '>=': [0, 1, 1],
};

const OPPOSITE = { '=': '!=', '!=': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const compareAll = hotLoop((out: Float64Array, a: Float64Array, b: Float64Array, outcomes: Float64Array): void => {
  for (let i = 0; i < out.length; i++) {
    const x = a[i];
    const y = b[i];
    out[i] = outcomes[+(x <= y) | (+(x >= y) << 1)];
  }
});

function kernelFor([less, equal, greater]: readonly number[]): Kernel {
  const outcomes = Float64Array.of(Number.NaN, less, greater, equal);
  return (out, a, b) => {
    compareAll(out, a, b, outcomes);
    return true;
  };
}

/** Converts `operand` to the type in which it is compared with a value of type `other`. */
function comparableWith(operand: Expression, other: DataType): Expression | undefined {
  const { type } = operand;
  if (isNumeric(type) && isNumeric(other)) {
    // A cluster looks for 6.2 in a float field as a float.
    return other === 'float' && operand.constant !== undefined ? cast(operand, 'float') : operand;
  }
  const common = commonType(type, other);
  if (common) return cast(operand, common);
  if (type === 'string') return coerce(operand, isNumeric(other) ? 'double' : other);
  return other === 'string' ? operand : undefined;
}

/** Text is compared with a number as a double, so a long id must be rounded as its digits were. */
function roundedLike(operand: Expression, other: Expression, writtenType: DataType): Expression {
  const isExact = Number.isSafeInteger(Math.trunc(Number(other.constant)));
  return operand.type === 'bigint' && writtenType === 'string' && !isExact ? cast(operand, 'double') : operand;
}

/** Converts both sides of a comparison to types in which equal values have equal hash keys. */
export function comparable(left: Expression, right: Expression): [Expression, Expression] {
  const [a, b] = [comparableWith(left, right.type), comparableWith(right, left.type)];
  if (a && b) return [roundedLike(a, b, right.type), roundedLike(b, a, left.type)];
  throw new PplError('TYPE', `Cannot compare ${describeType(left.type)} with ${describeType(right.type)}.`);
}

function compareSingle(operator: ComparisonOperator, left: Expression, right: Expression): Expression {
  const [a, b] = comparable(left, right);
  const outcomes = OUTCOMES[operator];
  if (!isOrdered(a.type)) {
    if (operator !== '=' && operator !== '!=') {
      throw new PplError('TYPE', `Only = and != can compare ${describeType(a.type)}, which has no order.`);
    }
    return lift('boolean', [a, b], (x: Value, y: Value) => outcomes[keyOf(x) === keyOf(y) ? 1 : 0]);
  }
  const order = comparatorFor(a.type);
  const holds = (x: Value, y: Value): number => outcomes[order(x, y) + 1];
  const bound = b.constant;
  const cannotThrow = a.isColumnRef && bound !== undefined;
  const isFixed = a.constant !== undefined;
  if (!isFixed && (operator === '=' || operator === '!=') && a.type === 'string' && typeof bound === 'string')
    return { ...textEquality(a, bound, outcomes), cannotThrow };
  const comparison = { ...binary('boolean', a, b, holds, kernelFor(outcomes)), cannotThrow };
  const isNumber = typeof bound === 'number' ? Number.isFinite(bound) : typeof bound === 'bigint' && isInteger(a.type);
  if (isFixed || !isNumber) return comparison;
  const fallback = new LiftedFunction('boolean', [a], (x: Value) => holds(x, bound as Integer));
  return { ...comparison, select: numberSelector(a, bound as Integer, outcomes, fallback) };
}

/** Builds a comparison. With a multi-valued side, it holds if it does for any of the values. */
export function compare(operator: ComparisonOperator, left: Expression, right: Expression): Expression {
  if (right.allValues && !left.allValues) return compare(MIRRORED[operator], right, left);
  // A row with several values differs from x when none of them is x.
  if (left.allValues && operator === '!=') return not(compare('=', left, right));
  return forAny(left, (element) => compareSingle(operator, element, singleValued(right)));
}

/** Builds the negation of a comparison, with the opposite operator unless a side is multi-valued. */
export function compareNot(operator: ComparisonOperator, left: Expression, right: Expression): Expression {
  return left.allValues || right.allValues
    ? not(compare(operator, left, right))
    : compare(OPPOSITE[operator], left, right);
}

/** A few numbers are compared on the stored column, which is faster than to look up each row's value. */
const MAX_COMPARED_NUMBERS = 6;

/** Builds `in (…)`: a hash set lookup if the items are constants of one type, and otherwise an OR of equalities. */
export function isAmong(subject: Expression, items: readonly Expression[]): Expression {
  return forAny(subject, (element) => {
    const pairs = items.map((item) => comparable(element, item));
    const hashable = pairs.every(
      ([a, b]) => a.type === element.type && b.constant !== undefined && b.constant !== null,
    );
    const isFewNumbers = element.isColumnRef && isNumeric(element.type) && items.length <= MAX_COMPARED_NUMBERS;
    if (!hashable || items.length < 2 || isFewNumbers)
      return or(items.map((item) => compareSingle('=', element, item)));
    const keys = new Set(pairs.map(([, b]) => keyOf(b.constant ?? null)));
    return {
      ...lift('boolean', [element], (value: Value) => keys.has(keyOf(value))),
      cannotThrow: element.isColumnRef,
    };
  });
}
