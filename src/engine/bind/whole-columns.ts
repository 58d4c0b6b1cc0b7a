import { drawingOn } from '../../table/scratch.ts';
import type { DataType } from '../../table/types.ts';
import { concatVectors, type Vector } from '../../table/vectors.ts';
import { type Expression, stored } from '../expressions/expression.ts';
import type { Frame } from '../run/frame.ts';
import { batchesOf, collect, type Run, type Stream } from '../run/stream.ts';
import type { Plan } from './plan.ts';

/** All the rows, and each expression's values for them. They are computed batch by batch, so it can be cancelled. */
async function collectWith(
  input: Stream,
  needed: readonly Expression[],
  { memory }: Run,
): Promise<{ frame: Frame; vectorOf(expression: Expression): Vector }> {
  const computed = needed.filter((expression) => !expression.stored);
  const parts = new Map(computed.map((expression): [Expression, Vector[]] => [expression, []]));
  const frame = await collect(input, (batch) => {
    for (const [expression, vectors] of parts) vectors.push(expression.evaluate(batch));
  });
  const vectorOf = (expression: Expression): Vector =>
    drawingOn(memory, () =>
      expression.stored ? expression.evaluate(frame) : concatVectors(parts.get(expression) ?? []),
    );
  return { frame, vectorOf };
}

/** Columns that depend on other rows than their own. `compute` is not called if there are no rows. */
export function wholeColumns(
  input: Plan['rows'],
  needed: readonly Expression[],
  columns: readonly { type: DataType; scale?: number; multiValued?: boolean }[],
  compute: (vectorOf: (expression: Expression) => Vector, length: number, run: Run) => Promise<Vector[]> | Vector[],
): { values: Expression[]; rows: Plan['rows'] } {
  const slots = columns.map(() => Symbol('whole column'));
  return {
    values: columns.map(({ type, scale, multiValued }, i) => ({ ...stored(slots[i], type), scale, multiValued })),
    async *rows(run) {
      const { frame, vectorOf } = await collectWith(input(run), needed, run);
      if (frame.length === 0) return;
      for (const [i, vector] of (await compute(vectorOf, frame.length, run)).entries()) frame.keep(slots[i], vector);
      yield* batchesOf(frame, run);
    },
  };
}
