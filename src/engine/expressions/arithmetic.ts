import { isLongVector, MAX_LONG_DIVISOR, remaindersOfLongs } from '../../columnar/longs.ts';
import { PplError } from '../../common/errors.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { ArithmeticOperator } from '../../language/ast/index.ts';
import { type Integer, shortestFloat, toInteger } from '../../values/numbers.ts';
import { type DataType, fitsInteger, isInteger } from '../../values/types.ts';
import { binary, type Kernel, type ScalarKernel } from './binary.ts';
import { coerce, commonType, describeType } from './coercion.ts';
import type { Expression } from './expression.ts';
import { lift } from './lift.ts';
import { singleValued } from './multi-valued.ts';

/** Beyond this many digits after the point, a double cannot tell a decimal from its neighbours. */
export const MAX_SCALE = 15;

// One loop for each operator: a shared loop with a callback is several times slower.
const KERNELS: Readonly<Record<ArithmeticOperator, (...args: Parameters<Kernel>) => void>> = {
  '+': hotLoop((out, a, b) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  }),
  '-': hotLoop((out, a, b) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  }),
  '*': hotLoop((out, a, b) => {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  }),
  '/': hotLoop((out, a, b) => {
    // A zero divisor becomes NaN, by way of 0 / 0.
    for (let i = 0; i < out.length; i++) out[i] = (b[i] === 0 ? b[i] : a[i]) / b[i];
  }),
  '%': hotLoop((out, a, b) => {
    for (let i = 0; i < out.length; i++) {
      const [x, y] = [a[i] | 0, b[i] | 0];
      // Use the integer remainder where possible, since that of doubles is a slow call.
      out[i] = x === a[i] && y === b[i] && x >= 0 && y > 0 ? x % y : a[i] % b[i];
    }
  }),
};

const EXACT: Readonly<Record<ArithmeticOperator, (a: bigint, b: bigint) => bigint | null>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? null : a / b),
  '%': (a, b) => (b === 0n ? null : a % b),
};

/** Computes `x * factor + term`, and returns whether every result is an exact integer. */
const multiplyAddExactly = hotLoop((out: Float64Array, values: Float64Array, factor: number, term: number): boolean => {
  for (let i = 0; i < out.length; i++) {
    const result = values[i] * factor + term;
    if (Math.abs(result) > Number.MAX_SAFE_INTEGER) return false;
    out[i] = result;
  }
  return true;
});

const divideAll = hotLoop((out: Float64Array, values: Float64Array, divisor: number): boolean => {
  for (let i = 0; i < out.length; i++) out[i] = Math.trunc(values[i] / divisor);
  return true;
});

/** Gives the loop for an integer operator with one constant side, which needs no array of that constant. */
function scalarKernel(
  operator: ArithmeticOperator,
  { constant: left }: Expression,
  { constant: right }: Expression,
): ScalarKernel | undefined {
  const scalar = left ?? right;
  if (typeof scalar !== 'number') return undefined;
  if (operator === '%') {
    return (out, vector) => {
      const fits = left === undefined && scalar > 0 && scalar <= MAX_LONG_DIVISOR && isLongVector(vector);
      if (fits) remaindersOfLongs(out, vector, scalar);
      return fits;
    };
  }
  if (operator === '/')
    return left === undefined && scalar !== 0
      ? (out, vector) => vector.kind === 'numbers' && divideAll(out, vector.values, scalar)
      : undefined;
  const [factor, term] =
    operator === '*' ? [scalar, -0] : operator === '+' ? [1, scalar] : left === undefined ? [1, -scalar] : [-1, scalar];
  return (out, vector) => vector.kind === 'numbers' && multiplyAddExactly(out, vector.values, factor, term);
}

function integerArithmetic(operator: ArithmeticOperator, type: DataType, a: Expression, b: Expression): Expression {
  const compute = (x: Integer, y: Integer): Integer | null => {
    const result = EXACT[operator](BigInt(x), BigInt(y));
    if (result === null || fitsInteger(result, 'bigint')) return result === null ? null : toInteger(result);
    throw new PplError('EVALUATION', `${x} ${operator} ${y} overflows a bigint. Cast one side to double.`);
  };
  const kernel: Kernel = (out, x, y) => {
    KERNELS[operator](out, x, y);
    if (operator === '/') for (let i = 0; i < out.length; i++) out[i] = Math.trunc(out[i]);
    for (let i = 0; i < out.length; i++) if (Math.abs(out[i]) > Number.MAX_SAFE_INTEGER) return false;
    return true;
  };
  const result = binary(type, a, b, compute, kernel, scalarKernel(operator, a, b));
  const [base, { constant }] = operator === '+' && a.constant !== undefined ? [b, a] : [a, b];
  if ((operator !== '+' && operator !== '-') || typeof constant !== 'number' || result.constant !== undefined)
    return result;
  return { ...result, shifted: { base, by: operator === '+' ? constant : -constant } };
}

/** Removes the binary noise from numbers that are known to have `scale` digits after the point. */
function roundToScale(values: Float64Array, scale: number): void {
  const unit = Number(`1e${scale}`);
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i] * unit) < 2 ** 50) values[i] = Math.round(values[i] * unit) / unit;
  }
}

/** Rounds quotients of decimals to a cluster's 20 places, which a double can tell only in a small number. */
const cutQuotients = hotLoop((values: Float64Array): void => {
  for (let i = 0; i < values.length; i++)
    if (Math.abs(values[i]) < 1e-6) values[i] = Math.round(values[i] * 1e20) / 1e20;
});

/** Computes the remainder of the numbers as they print, as a cluster does, so 3.1 % 2 is 1.1. */
function decimalRemainder(x: number, y: number): number {
  const scale = Math.max(...[x, y].map((value) => /\.(\d+)$/.exec(String(value))?.[1].length ?? 0));
  const unit = Number(`1e${scale}`);
  const [a, b] = [Math.round(x * unit), Math.round(y * unit)];
  const exact = Number.isSafeInteger(a) && Number.isSafeInteger(b) && a / unit === x && b / unit === y;
  return exact ? (a % b) / unit : x % y;
}

const multiplyAdd = hotLoop((out: Float64Array, values: Float64Array, factor: number, term: number): void => {
  for (let i = 0; i < out.length; i++) out[i] = values[i] * factor + term;
});

/** Rewrites an operator with a constant right side as `x * factor + term`, if that gives exactly the same result. */
function linearForm(
  operator: ArithmeticOperator,
  a: Expression,
  { constant }: Expression,
): [number, number] | undefined {
  if (a.constant !== undefined || typeof constant !== 'number' || operator === '%') return undefined;
  if (operator === '+' || operator === '-') return [1, operator === '+' ? constant : -constant];
  // Adding -0 changes nothing, not even the sign of a zero.
  if (operator === '*') return [constant, -0];
  return constant >= 1 && constant < 2 ** 31 && constant === 1 << Math.log2(constant) ? [1 / constant, -0] : undefined;
}

function floatingArithmetic(operator: ArithmeticOperator, common: DataType, a: Expression, b: Expression): Expression {
  const scales = [a.scale ?? 0, b.scale ?? 0];
  const scale = operator === '*' ? scales[0] + scales[1] : Math.max(...scales);
  const type = common === 'decimal' && (operator === '/' || scale > MAX_SCALE) ? 'double' : common;
  const types = [a.type, b.type];
  // A cluster divides in single precision unless a side is a double, even where it calls the result one.
  const isSingle = type === 'float' || (operator === '/' && types.includes('float') && !types.includes('double'));
  const isDecimalQuotient = operator === '/' && common === 'decimal';
  const [printedA, printedB] = [a, b].map((operand) => (operand.type === 'float' ? shortestFloat : Number));
  const kernel: Kernel = (out, x, y) => {
    if (operator !== '%') KERNELS[operator](out, x, y);
    else for (let i = 0; i < out.length; i++) out[i] = decimalRemainder(printedA(x[i]), printedB(y[i]));
    if (type === 'decimal') roundToScale(out, scale);
    if (isSingle) out.set(new Float32Array(out));
    if (isDecimalQuotient) cutQuotients(out);
    return true;
  };
  const compute = (x: Integer, y: Integer): number => {
    const out = new Float64Array(1);
    kernel(out, Float64Array.of(Number(x)), Float64Array.of(Number(y)));
    return out[0];
  };
  const linear = type === 'double' && !isSingle && !isDecimalQuotient ? linearForm(operator, a, b) : undefined;
  if (linear) return lift(type, [a, b], compute, { kernel: (out, values) => multiplyAdd(out, values, ...linear) });
  return { ...binary(type, a, b, compute, kernel), scale: type === 'decimal' ? scale : undefined };
}

/**
 * Builds an arithmetic expression. With `integerDivision`, a cluster's default, the quotient of integers is an integer.
 */
export function arithmetic(
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  integerDivision: boolean,
): Expression {
  if (operator === '+' && left.type === 'string' && right.type === 'string') {
    return lift('string', [singleValued(left), singleValued(right)], (a: string, b: string) => a + b);
  }
  const [a, b] = [coerce(left, 'number'), coerce(right, 'number')];
  const common = a && b && commonType(a.type, b.type);
  if (!a || !b || !common) {
    throw new PplError(
      'TYPE',
      `${operator} needs two numbers, not ${describeType(left.type)} and ${describeType(right.type)}.`,
    );
  }
  if (!isInteger(common)) return floatingArithmetic(operator, common, a, b);
  if (operator === '/' && !integerDivision) return floatingArithmetic(operator, 'double', a, b);
  if (operator === '/' || operator === '%') return integerArithmetic(operator, common, a, b);
  return integerArithmetic(operator, common === 'tinyint' || common === 'smallint' ? 'int' : 'bigint', a, b);
}
