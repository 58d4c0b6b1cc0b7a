// Compares the rows of two results, in any order.
import { isObject, type Json, stringify } from './json.ts';

export type Row = readonly Json[];

/** The significant digits that are compared, since sums in another order differ in their last digits. */
const DIGITS = 11;

/** Gives the same text for values that count as equal. An object's null member is the same as none. */
export function keyOf(value: Json): string {
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(DIGITS)));
  if (Array.isArray(value)) return `[${value.map(keyOf)}]`;
  if (!isObject(value)) return stringify(value);
  const members = Object.entries(value).flatMap(([name, member]) =>
    member === null ? [] : `${stringify(name)}:${keyOf(member)}`,
  );
  return `{${members.sort()}}`;
}

export const rowKey = (row: Row): string => row.map(keyOf).join();

/** The rows that `others` lacks, counting repeats. */
export function rowsLacking(rows: readonly Row[], others: readonly Row[]): Row[] {
  const counts = new Map<string, number>();
  for (const key of others.map(rowKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return rows.filter((row) => {
    const key = rowKey(row);
    const left = counts.get(key) ?? 0;
    counts.set(key, left - 1);
    return left <= 0;
  });
}
