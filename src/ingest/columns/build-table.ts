import type { Table, TableField } from '../../columnar/table.ts';
import { PplError } from '../../common/errors.ts';
import type { RawField } from '../buffers/raw-field.ts';
import { type ArrayCell, cellsByMember, ownArrays } from './arrays.ts';
import { type BuildContext, type BuiltField, buildField } from './build-field.ts';

/** Builds the members of `parent`: first those of the file, in its order, then those that only the mapping has. */
async function buildMembers(
  parent: RawField,
  cells: readonly ArrayCell[],
  context: BuildContext,
): Promise<Map<string, BuiltField>> {
  const inherited = cellsByMember(cells);
  for (const key of [...inherited.keys(), ...(parent.mapping?.properties.keys() ?? [])]) parent.child(key);
  const members = new Map<string, BuiltField>();
  for (const [key, field] of parent.children) {
    // Only an object that is not indexed can hold a key such as "a..b", and a cluster does not show it.
    const isMalformed = parent.mapping?.dynamic === false && key.split('.').includes('');
    if (isMalformed || (field.mapping && !field.mapping.type)) continue;
    const insideArrays = inherited.get(key) ?? [];
    const fieldCells = [...ownArrays(field), ...insideArrays];
    const children = field.mapping?.type === 'geo_point' ? new Map() : await buildMembers(field, fieldCells, context);
    members.set(key, buildField(field, fieldCells, insideArrays.length > 0, children, context));
    field.clear();
    await context.checkpoint();
  }
  return members;
}

/**
 * Lists the built fields, parents first. Under `dynamic: false`, members that the mapping lacks stay in their objects
 * but are not fields.
 */
function listFields(parent: RawField, members: ReadonlyMap<string, BuiltField>, inherited: boolean): TableField[] {
  const dynamic = parent.mapping?.dynamic ?? inherited;
  return [...members].flatMap(([key, built]) => {
    const field = parent.child(key);
    return dynamic || field.mapping ? [built.field, ...listFields(field, built.members, dynamic)] : [];
  });
}

function aliases(root: RawField, fields: readonly TableField[]): TableField[] {
  return root.all
    .filter(({ mapping }) => mapping?.mappedAs === 'alias')
    .map(({ name, mapping }) => {
      const target = fields.find((field) => field.name === mapping?.path);
      if (target) return { ...target, name };
      throw new PplError('DATA', `The mapping makes ${name} an alias of ${mapping?.path}, which is not a field.`);
    });
}

export async function buildTable(root: RawField, context: BuildContext): Promise<Table> {
  for (const field of root.all) field.flush();
  const fields = listFields(root, await buildMembers(root, [], context), true);
  return { rowCount: context.rowCount, fields: [...fields, ...aliases(root, fields)] };
}
