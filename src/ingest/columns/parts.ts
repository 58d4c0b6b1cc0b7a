// A field that lies inside arrays has parts whose rows are elements. This puts them together by the dataset's rows.
import type { Column } from '../../columnar/column.ts';
import type { ListColumn } from '../../columnar/nested.ts';
import type { DataType } from '../../values/types.ts';
import type { RawField } from '../buffers/raw-field.ts';

export interface BuiltPart {
  readonly type: DataType;
  readonly column: Column;
  /** The column of just its arrays, if it has any. */
  readonly lists?: Column;
  readonly holdsArrays: boolean;
  readonly isEmpty: boolean;
}

export function merged(columns: readonly (Column | undefined | false)[]): Column | undefined {
  const parts = columns.filter((column) => typeof column === 'object');
  return parts.length > 1 ? { kind: 'merged', parts } : parts[0];
}

/** Gives the same arrays other elements, such as one member of their objects. */
function withElements(lists: Column, elements: Column, reading: ListColumn['reading']): Column {
  if (lists.kind === 'sparse') return { ...lists, values: withElements(lists.values, elements, reading) };
  return { ...(lists as ListColumn), elements, reading };
}

/**
 * Builds the column of the member at `path` below a part, or gives undefined if it has no values. Of an array on the
 * way it reads the first object, as a result shows it, or all of them, as filters and aggregates see it.
 */
export function columnAt(
  part: RawField,
  path: readonly string[],
  reading: 'first' | 'values',
  built: ReadonlyMap<RawField, BuiltPart>,
): Column | undefined {
  const own = built.get(part);
  if (path.length === 0) return own?.isEmpty ? undefined : own?.column;
  const member = part.children.get(path[0]);
  const elements = reading === 'first' && part.isElements ? undefined : part.elements;
  const inElements = elements && columnAt(elements, path, reading, built);
  return merged([
    member && columnAt(member, path.slice(1), reading, built),
    inElements && own?.lists && withElements(own.lists, inElements, reading),
  ]);
}
