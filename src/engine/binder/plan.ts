import type { Column } from '../../columnar/column.ts';
import type { Range } from '../../common/errors.ts';
import type { Traits } from '../../language/traits.ts';
import type { DataType } from '../../values/types.ts';
import { Batch } from '../exec/batch.ts';
import type { ExecutionContext } from '../exec/context.ts';
import type { Stream } from '../exec/stream.ts';
import { columnRef } from '../expressions/expression.ts';
import type { SortOrder } from '../operators/sort.ts';
import { type Field, type Scope, unusedName } from './scope.ts';

/** A bound pipeline up to some command: the fields that it gives, and how to get its rows. */
export interface Plan {
  readonly scope: Scope;
  /** The order that a cluster knows the rows to have, which is what `reverse` inverts. */
  readonly order?: readonly SortOrder[] | 'numbered';
  /** Streams the rows. `limit` promises that no more than that will be read, which turns a sort into a top-N sort. */
  rows(context: ExecutionContext, limit?: number): Stream;
  /**
   * The rows without their final sort, for a consumer that needs no order. A plan with other `rows` must not copy it.
   */
  readonly unsorted?: UnsortedRows;
}

/** The rows of a plan before its final sort, which lets a consumer skip that sort. */
interface UnsortedRows {
  rows(context: ExecutionContext): Stream;
  /**
   * The keys of the skipped sort. A later sort breaks its ties with them,
   * and so gives the same order as two sorts would.
   */
  readonly keys: readonly SortOrder[];
}

/** A finished result. */
export interface MaterializedResult {
  readonly fields: readonly Field[];
  readonly batch: Batch;
}

/** One bound command of a pipeline, with its range in the query and the plan up to and including it. */
export interface Stage extends Range {
  readonly command: string;
  readonly traits: Traits;
  readonly plan: Plan;
}

/** Declares the fields of a command that creates new rows. `batchOf` builds a batch from columns in the same order. */
export function newRows(schema: readonly { name: string; type: DataType; scale?: number; multiValued?: boolean }[]): {
  fields: Field[];
  batchOf(length: number, columns: readonly Column[]): Batch;
} {
  const slots = schema.map(({ name }) => Symbol(name));
  const taken = new Set<string>();
  const fields = schema.map(({ name, type, scale, multiValued }, index) => {
    const unique = unusedName(name, taken);
    taken.add(unique);
    const value = { ...columnRef(slots[index], type), scale };
    return { name: unique, value: multiValued ? { ...value, multiValued, allValues: value } : value };
  });
  return {
    fields,
    batchOf: (length, columns) => Batch.of(length, new Map(slots.map((slot, i) => [slot, columns[i]]))),
  };
}
