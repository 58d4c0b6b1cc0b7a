import type { Json } from '../common/json.ts';
import { elementOf, isOrdered } from '../values/types.ts';
import { comparatorFor, elementsOf, toJson, type Value } from '../values/value.ts';
import { gather } from './column.ts';
import type { TableField } from './table.ts';
import { valuesOf } from './vector.ts';

/** Summary statistics of a field, as plain data with values in their response form. Each element of an array counts. */
export interface FieldProfile {
  /** The fraction of rows that are null, from 0 to 1. */
  readonly nullShare: number;
  /** The minimum and maximum, for numbers, times and addresses. */
  readonly range?: { readonly min: Json; readonly max: Json };
  /** The most frequent values, in descending order of count. Empty for objects. */
  readonly commonest: readonly { readonly value: Json; readonly count: number }[];
  readonly distinct: number;
  /**
   * Whether there were too many distinct values to count. If so, `distinct` is a lower bound and `commonest` covers
   * only the values seen first.
   */
  readonly isPartial: boolean;
}

const BATCH_ROWS = 8192;
const MAX_DISTINCT_VALUES = 50_000;

export async function profileField(
  field: Pick<TableField, 'type' | 'column' | 'everyValue'>,
  rowCount: number,
  { maxValues = 10, checkpoint }: { readonly maxValues?: number; readonly checkpoint?: () => Promise<void> } = {},
): Promise<FieldProfile> {
  const type = elementOf(field.type) ?? field.type;
  const stored = field.everyValue ?? field.column;
  // Whether an object is there can be told without putting it together.
  const column = stored.kind === 'struct' ? stored.shape : stored;
  const isCounted = isOrdered(type);
  const compare = isCounted && !['string', 'binary', 'boolean'].includes(type) ? comparatorFor(type) : undefined;
  const counts = new Map<Value, { count: number }>();
  let [min, max]: Value[] = [null, null];
  let nulls = 0;
  let isPartial = false;

  function add(value: Value): void {
    const known = counts.get(value);
    if (known) {
      known.count++;
      return;
    }
    if (counts.size < MAX_DISTINCT_VALUES) counts.set(value, { count: 1 });
    else isPartial = true;
    if (compare && (min === null || compare(value, min) < 0)) min = value;
    if (compare && (max === null || compare(value, max) > 0)) max = value;
  }

  for (let start = 0; start < rowCount; start += BATCH_ROWS) {
    await checkpoint?.();
    for (const value of valuesOf(gather(column, { start, length: Math.min(BATCH_ROWS, rowCount - start) }))) {
      if (value === null) nulls++;
      else if (isCounted && Array.isArray(value)) elementsOf(value).forEach(add);
      else if (isCounted) add(value);
    }
  }
  const ranked = [...counts].sort(([, a], [, b]) => b.count - a.count).slice(0, maxValues);
  return {
    nullShare: rowCount === 0 ? 0 : nulls / rowCount,
    ...(min !== null && { range: { min: toJson(min, type), max: toJson(max, type) } }),
    commonest: ranked.map(([value, { count }]) => ({ value: toJson(value, type), count })),
    distinct: counts.size,
    isPartial,
  };
}
