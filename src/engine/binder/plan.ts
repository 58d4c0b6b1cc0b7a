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
  /** What a cluster knows the rows to be sorted by, which is what `reverse` turns around. */
  readonly order?: readonly SortOrder[] | 'numbered';
  /** `limit` promises that no more rows than that will be read, which lets a sort hold only so many. */
  rows(context: ExecutionContext, limit?: number): Stream;
  /** Present if `rows` ends with a sort that a consumer can do without. A plan with other `rows` must not copy it. */
  readonly unsorted?: UnsortedRows;
}

/** A plan's rows before its final sort. */
export interface UnsortedRows {
  rows(context: ExecutionContext): Stream;
  /** The keys of that sort. A later sort breaks its ties with them, and so gives the same order as two sorts would. */
  readonly keys: readonly SortOrder[];
}

/** A finished result. */
export interface MaterializedResult {
  readonly fields: readonly Field[];
  readonly batch: Batch;
}

export interface Stage extends Range {
  readonly command: string;
  readonly traits: Traits;
  readonly plan: Plan;
}

/** The fields of rows that a command makes anew, and the way to fill them, in the same order. */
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
