import { withAllocator } from '../../columnar/memory/arena.ts';
import { concatVectors, type Vector } from '../../columnar/vector.ts';
import type { DataType } from '../../values/types.ts';
import type { Batch } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import { batchesOf, collect, type Stream } from '../exec/stream.ts';
import { columnRef, type Expression } from '../expressions/expression.ts';
import type { Plan } from './plan.ts';

/** Materializes all rows and evaluates the expressions on them, batch by batch so that the work can be cancelled. */
async function collectWith(
  input: Stream,
  needed: readonly Expression[],
  { pool }: ExecutionContext,
): Promise<{ batch: Batch; vectorOf(expression: Expression): Vector }> {
  const computed = needed.filter((expression) => !expression.isColumnRef);
  const parts = new Map(computed.map((expression): [Expression, Vector[]] => [expression, []]));
  const batch = await collect(input, (batch) => {
    for (const [expression, vectors] of parts) vectors.push(expression.evaluate(batch));
  });
  const vectorOf = (expression: Expression): Vector =>
    withAllocator(pool, () =>
      expression.isColumnRef ? expression.evaluate(batch) : concatVectors(parts.get(expression) ?? []),
    );
  return { batch, vectorOf };
}

/**
 * Adds columns that are computed from all rows at once, as window functions are.
 * `compute` is not called if there are no rows.
 */
export function wholeColumns(
  input: Plan['rows'],
  needed: readonly Expression[],
  columns: readonly { type: DataType; scale?: number; multiValued?: boolean }[],
  compute: (
    vectorOf: (expression: Expression) => Vector,
    length: number,
    context: ExecutionContext,
  ) => Promise<Vector[]> | Vector[],
): { values: Expression[]; rows: Plan['rows'] } {
  const slots = columns.map(() => Symbol('whole column'));
  return {
    values: columns.map(({ type, scale, multiValued }, i) => ({ ...columnRef(slots[i], type), scale, multiValued })),
    async *rows(context) {
      const { batch, vectorOf } = await collectWith(input(context), needed, context);
      if (batch.length === 0) return;
      for (const [i, vector] of (await compute(vectorOf, batch.length, context)).entries())
        batch.setColumn(slots[i], vector);
      yield* batchesOf(batch, context);
    },
  };
}
