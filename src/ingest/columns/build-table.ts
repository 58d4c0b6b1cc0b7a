import { type Column, gather } from '../../columnar/column.ts';
import type { FieldSchema, Table, TableField } from '../../columnar/table.ts';
import { valuesOf } from '../../columnar/vector.ts';
import { PplError } from '../../common/errors.ts';
import type { RawField } from '../buffers/raw-field.ts';
import { type BuildContext, buildField } from './build-field.ts';
import { type BuiltPart, columnAt } from './parts.ts';

interface BuiltField {
  readonly field: RawField;
  readonly path: readonly string[];
  readonly schema: FieldSchema;
}

/**
 * Builds the members of `parent`: first those of the file, in its order, then those that only the mapping has. It lists
 * them, parents first. Under `dynamic: false`, members that the mapping lacks stay in their objects but are not listed.
 */
async function buildMembers(
  parent: RawField,
  above: readonly string[],
  isDynamic: boolean,
  context: BuildContext,
): Promise<BuiltField[]> {
  const keys = parent.parts.flatMap(({ children }) => [...children.keys()]);
  for (const key of [...keys, ...(parent.mapping?.properties.keys() ?? [])]) parent.child(key);
  const dynamic = parent.mapping?.dynamic ?? isDynamic;
  const listed: BuiltField[] = [];
  for (const [key, field] of parent.children) {
    // Only an object that is not indexed can hold a key such as "a..b", and a cluster does not show it.
    const isMalformed = parent.mapping?.dynamic === false && key.split('.').includes('');
    if (isMalformed || (field.mapping && !field.mapping.type)) continue;
    const path = [...above, key];
    const members = field.mapping?.type === 'geo_point' ? [] : await buildMembers(field, path, dynamic, context);
    const schema = buildField(field, context);
    if (dynamic || field.mapping) listed.push({ field, path, schema }, ...members);
    for (const part of field.parts) part.clear();
    await context.checkpoint();
  }
  return listed;
}

const SCANNED_ROWS = 4096;

function showsArrays(column: Column, rowCount: number): boolean {
  for (let start = 0; start < rowCount; start += SCANNED_ROWS) {
    const rows = { start, length: Math.min(SCANNED_ROWS, rowCount - start) };
    if (valuesOf(gather(column, rows)).some(Array.isArray)) return true;
  }
  return false;
}

function withColumns(
  { field, path, schema }: BuiltField,
  root: RawField,
  { built, rowCount }: BuildContext,
): TableField {
  const column = columnAt(root, path, 'first', built) ?? (built.get(field) as BuiltPart).column;
  const isInArrays = schema.type !== 'geo_point' && field.parts.some((part) => part.container && !part.isElements);
  // A member shows only the first object's value, so its arrays in later objects do not count.
  const multiValued = schema.multiValued && (!isInArrays || showsArrays(column, rowCount));
  return {
    ...schema,
    multiValued,
    column,
    everyValue: isInArrays ? (columnAt(root, path, 'values', built) ?? column) : undefined,
  };
}

function aliases(root: RawField, fields: readonly TableField[]): TableField[] {
  return root.all
    .filter(({ mapping, container }) => mapping?.mappedAs === 'alias' && !container)
    .map(({ name, mapping }) => {
      const target = fields.find((field) => field.name === mapping?.path);
      if (target) return { ...target, name };
      throw new PplError('DATA', `The mapping makes ${name} an alias of ${mapping?.path}, which is not a field.`);
    });
}

export async function buildTable(root: RawField, context: Omit<BuildContext, 'built'>): Promise<Table> {
  for (const field of root.all) field.flush();
  const built = new Map<RawField, BuiltPart>();
  const listed = await buildMembers(root, [], true, { ...context, built });
  const fields = listed.map((field) => withColumns(field, root, { ...context, built }));
  return { rowCount: context.rowCount, fields: [...fields, ...aliases(root, fields)] };
}
