import type { DataType } from '../../../table/types.ts';
import type { Value } from '../../../table/values.ts';
import { vectorOf } from '../../../table/vectors.ts';
import { newRows, type Plan } from '../../bind/plan.ts';
import { Scope } from '../../bind/scope.ts';
import { batchesOf, type Run } from '../../run/stream.ts';

export interface Heading {
  readonly name: string;
  readonly type: DataType;
}

type Rows = readonly (readonly Value[])[];

/** Rows that come from no dataset. A row may leave out nulls at its end. */
export function listedPlan(headings: readonly Heading[], list: (run: Run) => Rows | Promise<Rows>): Plan {
  const { fields, frameOf } = newRows(headings);
  return {
    scope: new Scope(fields),
    async *rows(run) {
      const rows = await list(run);
      const columns = headings.map(({ type }, column) =>
        vectorOf(
          rows.map((row) => row[column] ?? null),
          type,
        ),
      );
      yield* batchesOf(frameOf(rows.length, columns), run);
    },
  };
}
