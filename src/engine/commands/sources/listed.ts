import { vectorOf } from '../../../columnar/vector.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { newRows, type Plan } from '../../binder/plan.ts';
import { Scope } from '../../binder/scope.ts';
import type { ExecutionContext } from '../../exec/context.ts';
import { batchesOf } from '../../exec/stream.ts';

export interface Heading {
  readonly name: string;
  readonly type: DataType;
}

type ValueRows = readonly (readonly Value[])[];

/** Plans a list of rows that come from no dataset. A row may leave out nulls at its end. */
export function listedPlan(
  headings: readonly Heading[],
  list: (context: ExecutionContext) => ValueRows | Promise<ValueRows>,
): Plan {
  const { fields, batchOf } = newRows(headings);
  return {
    scope: new Scope(fields),
    async *rows(context) {
      const rows = await list(context);
      const columns = headings.map(({ type }, column) =>
        vectorOf(
          rows.map((row) => row[column] ?? null),
          type,
        ),
      );
      yield* batchesOf(batchOf(rows.length, columns), context);
    },
  };
}
