import { hotLoop } from '../common/hot-loop.ts';
import { scratchIntegers } from './memory/arena.ts';

/**
 * Makes a kernel that returns a selection vector, from a loop that writes positions and returns their count. The loop
 * is a function of its own because V8 compiles a long loop while it first runs: code after the loop has not run by
 * then, and would deoptimise it on every call.
 */
export function selectionKernel<Input extends { readonly length: number }, A = void, B = void, C = void>(
  loop: (positions: Int32Array, rows: Input, a: A, b: B, c: C) => number,
): (rows: Input, a: A, b: B, c: C) => Int32Array {
  const write = hotLoop(loop);
  return (rows, a, b, c) => {
    const positions = scratchIntegers(rows.length);
    return positions.subarray(0, write(positions, rows, a, b, c));
  };
}
