import { selectionKernel } from '../../columnar/selection-kernel.ts';
import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { ComparisonOperator } from '../../language/ast/index.ts';
import { type DataType, isNumeric, isOrdered } from '../../values/types.ts';
import { comparatorFor, keyOf, type Value } from '../../values/value.ts';
import { binary, type Kernel } from './binary.ts';
import { cast } from './cast.ts';
import { coerce, commonType, describeType } from './coercion.ts';
import type { Expression } from './expression.ts';
import { LiftedFunction, lift } from './lift.ts';
import { not, or, positionsBetween } from './logic.ts';
import { forAny, singleValued } from './multi-valued.ts';
import { prefiltered } from './prefiltered.ts';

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

/** The double just above (1) or below (-1) a finite one. */
function neighbour(value: number, side: 1 | -1): number {
  if (value === 0) return side * Number.MIN_VALUE;
  const double = Float64Array.of(value);
  new BigInt64Array(double.buffer)[0] += BigInt(side * Math.sign(value));
  return double[0];
}

/** Any comparison with a number but `!=` asks for one closed range, which one loop finds. */
function rangeSelector(
  subject: Expression,
  bound: number,
  [less, equal, greater]: readonly number[],
  exactly: LiftedFunction,
): Expression['select'] {
  const least = less ? Number.NEGATIVE_INFINITY : equal ? bound : neighbour(bound, 1);
  const most = greater ? Number.POSITIVE_INFINITY : equal ? bound : neighbour(bound, -1);
  return (batch) => {
    const found = subject.slot && batch.selectRange(subject.slot, least, most);
    if (found) return found;
    const vector = subject.evaluate(batch);
    if (vector.kind === 'numbers') return positionsBetween(vector.values, least, most);
    return exactly.select([vector], batch.length);
  };
}

const positionsOtherThan = selectionKernel((positions, values: Float64Array, unwanted: number): number => {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    positions[count] = i;
    count = (count + +(Math.abs(values[i] - unwanted) > 0)) | 0;
  }
  return count;
});

function otherSelector(subject: Expression, unwanted: number, exactly: LiftedFunction): Expression['select'] {
  return (batch) => {
    const vector = subject.evaluate(batch);
    return vector.kind === 'numbers'
      ? positionsOtherThan(vector.values, unwanted)
      : exactly.select([vector], batch.length);
  };
}

/** `operand` in the type in which it is compared with a value of type `other`. */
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

/** Both sides in types whose equal values have equal keys. */
export function comparable(left: Expression, right: Expression): [Expression, Expression] {
  const [a, b] = [comparableWith(left, right.type), comparableWith(right, left.type)];
  if (a && b) return [a, b];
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
  if (operator === '=' && a.type === 'string' && typeof bound === 'string') {
    return {
      ...prefiltered('boolean', a, { literals: [bound] }, (x: Value) => holds(x, bound)),
      cannotThrow: cannotThrow,
    };
  }
  const comparison = { ...binary('boolean', a, b, holds, kernelFor(outcomes)), cannotThrow };
  if (a.constant !== undefined || typeof bound !== 'number' || !Number.isFinite(bound)) {
    return comparison;
  }
  const exactly = new LiftedFunction('boolean', [a], (x: Value) => holds(x, bound));
  const select = operator === '!=' ? otherSelector(a, bound, exactly) : rangeSelector(a, bound, outcomes, exactly);
  return { ...comparison, select };
}

export function compare(operator: ComparisonOperator, left: Expression, right: Expression): Expression {
  if (right.allValues && !left.allValues) return compare(MIRRORED[operator], right, left);
  // A row with several values differs from x when none of them is x.
  if (left.allValues && operator === '!=') return not(compare('=', left, right));
  return forAny(left, (element) => compareSingle(operator, element, singleValued(right)));
}

/** `not`, of a comparison. */
export function compareNot(operator: ComparisonOperator, left: Expression, right: Expression): Expression {
  return left.allValues || right.allValues
    ? not(compare(operator, left, right))
    : compare(OPPOSITE[operator], left, right);
}

export function isAmong(subject: Expression, items: readonly Expression[]): Expression {
  return forAny(subject, (element) => {
    const pairs = items.map((item) => comparable(element, item));
    const hashable = pairs.every(
      ([a, b]) => a.type === element.type && b.constant !== undefined && b.constant !== null,
    );
    if (!hashable || items.length < 2) return or(items.map((item) => compareSingle('=', element, item)));
    const keys = new Set(pairs.map(([, b]) => keyOf(b.constant ?? null)));
    return {
      ...lift('boolean', [element], (value: Value) => keys.has(keyOf(value))),
      cannotThrow: element.isColumnRef,
    };
  });
}
