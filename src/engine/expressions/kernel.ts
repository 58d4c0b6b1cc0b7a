import { scratchNumbers } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import { numberVector, type Vector } from '../../table/vectors.ts';
import type { Expression } from './expression.ts';
import { type Compute, lift, vectorized } from './lift.ts';

/**
 * A loop over two arrays of numbers. A constant operand is one number with a step of 0. It returns false if doubles
 * cannot give the exact answer.
 */
export type Kernel = (out: Float64Array, a: Float64Array, aStep: number, b: Float64Array, bStep: number) => boolean;

/** A binary operator that runs `kernel` on batches of plain numbers, and its definition, `compute`, on any other. */
export function binary(
  type: DataType,
  left: Expression,
  right: Expression,
  compute: Compute,
  kernel: Kernel,
): Expression {
  const operands = [left, right];
  const varying = operands.filter(({ constant }) => constant === undefined);
  if (varying.length === 0 || operands.some(({ constant }) => constant !== undefined && typeof constant !== 'number')) {
    return lift(type, operands, compute);
  }
  const exactly = vectorized(type, operands, compute);
  const [a, b] = operands.map(({ constant }) => (typeof constant === 'number' ? Float64Array.of(constant) : undefined));
  const evaluate: Expression['evaluate'] = (frame): Vector => {
    const vectors = varying.map((operand) => operand.evaluate(frame));
    const [first, last] = [vectors[0], vectors[vectors.length - 1]];
    if (first.kind === 'numbers' && last.kind === 'numbers') {
      const out = scratchNumbers(frame.length);
      if (kernel(out, a ?? first.values, a ? 0 : 1, b ?? last.values, b ? 0 : 1)) return numberVector(out);
    }
    return exactly(vectors, frame.length);
  };
  return { type, evaluate };
}
