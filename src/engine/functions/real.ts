import type { Integer } from '../../values/numbers.ts';
import type { Call } from '../binder/call.ts';
import type { Expression } from '../expressions/expression.ts';
import { lift } from '../expressions/lift.ts';
import { type FunctionDefinition, scalar } from './definition.ts';

/** Defines a function of one double. Outside its domain it gives null. */
function real(
  name: string,
  summary: string,
  [x, result]: [number | string, number],
  compute: (x: number) => number,
): FunctionDefinition {
  const kernel = (out: Float64Array, values: Float64Array): void => {
    for (let i = 0; i < out.length; i++) out[i] = compute(values[i]);
  };
  return {
    name,
    usage: `${name}(x)`,
    summary,
    example: [`${name}(${x})`, result],
    bind: scalar(['number'], 'double', compute, { kernel }),
  };
}

function logarithm(x: number, base: number): number {
  return x > 0 && base > 0 && base !== 1 ? Math.log(x) / Math.log(base) : Number.NaN;
}

const positive = (compute: (x: number) => number) => (x: number) => (x > 0 ? compute(x) : Number.NaN);

const naturalLogarithm = positive(Math.log);

/** Binds `atan2`, for which the sign of a zero matters. On a cluster, only a float or a double can be -0. */
function angle(call: Call): Expression {
  const [y, x] = call.args(['number', 'number']);
  const [readY, readX] = [y, x].map(({ type }) =>
    type === 'double' || type === 'float' ? Number : (value: Integer) => Number(value) + 0,
  );
  return lift('double', [y, x], (a: Integer, b: Integer) => Math.atan2(readY(a), readX(b)));
}

export const realFunctions: readonly FunctionDefinition[] = [
  real('rint', 'The nearest whole number, with halves going to the even one.', [2.5, 2], (x) =>
    Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x),
  ),
  real('sqrt', 'The square root.', [9, 3], Math.sqrt),
  real('cbrt', 'The cube root.', [-8, -2], Math.cbrt),
  real('exp', 'e to the power of a number.', [0, 1], Math.exp),
  real('expm1', 'exp(x) - 1, precise for small numbers.', [0, 0], Math.expm1),
  real('ln', 'The natural logarithm.', ['e()', 1], naturalLogarithm),
  real('log2', 'The logarithm to base 2.', [1024, 10], positive(Math.log2)),
  real('log10', 'The logarithm to base 10.', [1000, 3], positive(Math.log10)),
  {
    name: 'log',
    usage: 'log([base, ]x)',
    summary: 'The logarithm, by default the natural one.',
    example: ['log(2, 16)', 4],
    bind: scalar(['number', 'number?'], 'double', (a, b) => (b === undefined ? naturalLogarithm(a) : logarithm(b, a))),
  },
  {
    name: 'pow',
    aliases: ['power'],
    usage: 'pow(x, y)',
    summary: 'x to the power of y.',
    example: ['pow(2, 10)', 1024],
    bind: scalar(['number', 'number'], 'double', (x, y) => x ** y),
  },
  {
    name: 'e',
    usage: 'e()',
    summary: "Euler's number.",
    example: ['e()', Math.E],
    bind: scalar([], 'double', () => Math.E),
  },
  {
    name: 'pi',
    usage: 'pi()',
    summary: 'The number π.',
    example: ['pi()', Math.PI],
    bind: scalar([], 'double', () => Math.PI),
  },
  real('sin', 'The sine of an angle in radians.', ['pi() / 2', 1], Math.sin),
  real('cos', 'The cosine of an angle in radians.', ['pi()', -1], Math.cos),
  real('tan', 'The tangent of an angle in radians.', [0, 0], Math.tan),
  real('cot', 'The cotangent of an angle in radians.', ['atan(0.5)', 2], (x) => 1 / Math.tan(x)),
  real('asin', 'The angle in radians with that sine.', [1, Math.PI / 2], Math.asin),
  real('acos', 'The angle in radians with that cosine.', [1, 0], Math.acos),
  real('sinh', 'The hyperbolic sine.', [0, 0], Math.sinh),
  real('cosh', 'The hyperbolic cosine.', [0, 1], Math.cosh),
  real('degrees', 'An angle in radians, as degrees.', ['pi()', 180], (x) => (x * 180) / Math.PI),
  real('radians', 'An angle in degrees, as radians.', [180, Math.PI], (x) => (x / 180) * Math.PI),
  {
    name: 'atan',
    usage: 'atan(y[, x])',
    summary: 'The angle in radians with the tangent y, or y / x.',
    example: ['atan(1) * 4', Math.PI],
    bind: (call) => (call.node.args.length === 2 ? angle : scalar(['number', 'number?'], 'double', Math.atan))(call),
  },
  {
    name: 'atan2',
    usage: 'atan2(y, x)',
    summary: 'The angle in radians from the x axis to a point.',
    example: ['atan2(0, -1)', Math.PI],
    bind: angle,
  },
];
