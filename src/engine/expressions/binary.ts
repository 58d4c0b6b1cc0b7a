import { scratchNumbers } from '../../columnar/memory/arena.ts';
import { numberVector, type Vector } from '../../columnar/vector.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { DataType } from '../../values/types.ts';
import type { Expression } from './expression.ts';
import { type Compute, LiftedFunction, lift } from './lift.ts';

/** A vectorized loop over two arrays of numbers. It returns false if doubles cannot give the exact answer. */
export type Kernel = (out: Float64Array, a: Float64Array, b: Float64Array) => boolean;

/** The same for an operator of which one side is a constant, over the other side's vector. */
export type ScalarKernel = (out: Float64Array, vector: Vector) => boolean;

/** Builds a binary operator that runs `kernel` on batches of plain numbers, and otherwise `compute` on each row. */
export function binary(
  type: DataType,
  left: Expression,
  right: Expression,
  compute: Compute,
  kernel: Kernel,
  scalarKernel?: ScalarKernel,
): Expression {
  const operands = [left, right];
  const varying = operands.filter(({ constant }) => constant === undefined);
  if (varying.length === 0 || operands.some(({ constant }) => constant !== undefined && typeof constant !== 'number')) {
    return lift(type, operands, compute);
  }
  const fallback = new LiftedFunction(type, operands, compute);
  const loop = hotLoop(kernel);
  const filled = ({ constant }: Expression, length: number): Float64Array | undefined =>
    typeof constant === 'number' ? scratchNumbers(length).fill(constant) : undefined;
  const evaluate: Expression['evaluate'] = (batch): Vector => {
    const vectors = varying.map((operand) => operand.evaluate(batch));
    const [first, last] = [vectors[0], vectors[vectors.length - 1]];
    const out = scratchNumbers(batch.length);
    if (scalarKernel?.(out, first)) return numberVector(out);
    if (first.kind === 'numbers' && last.kind === 'numbers') {
      const [a, b] = [filled(left, out.length) ?? first.values, filled(right, out.length) ?? last.values];
      if (loop(out, a, b)) return numberVector(out);
    }
    return fallback.apply(vectors, batch.length);
  };
  return { type, evaluate };
}
