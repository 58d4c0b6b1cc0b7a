import { type DataType, isInteger, isNumeric, widerNumeric } from '../values/types.ts';
import type { Column } from './column.ts';
import { indexedSchema, type Table, type TableField } from './table.ts';
import { numberVector } from './vector.ts';

const ALL_NULL: Column = { kind: 'sparse', rows: new Int32Array(0), values: numberVector(new Float64Array(0)) };

function sharedType(a: DataType, b: DataType): DataType | undefined {
  if (a === b) return a;
  if (isInteger(a) && isInteger(b)) return widerNumeric(a, b);
  return isNumeric(a) && isNumeric(b) ? 'double' : undefined;
}

/**
 * Concatenates tables without copying, with every field that any of them has. Where a field's types conflict the first
 * one wins, as a cluster also picks one.
 */
export function stackTables(
  tables: readonly Table[],
  onConflict: (name: string, kept: DataType, lost: DataType) => void,
): Table {
  if (tables.length === 1) return tables[0];
  const starts = new Int32Array(tables.length + 1);
  const byName = new Map<string, { type: DataType; parts: (TableField | undefined)[] }>();
  for (const [index, table] of tables.entries()) {
    starts[index + 1] = starts[index] + table.rowCount;
    for (const field of table.fields) {
      const merged = byName.get(field.name) ?? { type: field.type, parts: tables.map(() => undefined) };
      byName.set(field.name, merged);
      const type = sharedType(merged.type, field.type);
      if (type) [merged.type, merged.parts[index]] = [type, field];
      else onConflict(field.name, merged.type, field.type);
    }
  }
  const fields = [...byName].map(([name, { type, parts }]): TableField => {
    const present = parts.filter((part) => part !== undefined);
    const stack = (pick: (part: TableField) => Column): Column => ({
      kind: 'stacked',
      parts: parts.map((part) => (part ? pick(part) : ALL_NULL)),
      starts,
    });
    return {
      name,
      type,
      multiValued: present.some((part) => part.multiValued),
      ...indexedSchema(
        (
          present.find((part) => part.analyzed && part.hasKeyword) ??
          present.find((part) => part.analyzed) ??
          present[0]
        ).indexing,
      ),
      longest: Math.max(...present.map(({ longest = 0 }) => longest)),
      dateFormats: present[0].dateFormats,
      column: stack((part) => part.column),
      everyValue: present.some((part) => part.everyValue) ? stack((part) => part.everyValue ?? part.column) : undefined,
    };
  });
  return { rowCount: starts[tables.length], fields };
}
