import type { Indexing } from '../values/indexing.ts';
import type { DataType } from '../values/types.ts';
import type { Column } from './column.ts';

/** All that the binder may know about a stored field. */
export interface FieldSchema {
  /** The field's full name. A member of an object has a dotted name, and follows its parent in the table. */
  readonly name: string;
  readonly type: DataType;
  /** Whether some rows hold an array of `type`, as any OpenSearch field may. */
  readonly multiValued: boolean;
  /** Whether it is a `text` field, which search matches word by word. */
  readonly analyzed: boolean;
  /** Whether the field has a sub-field that is a keyword, such as `<name>.keyword`. */
  readonly hasKeyword: boolean;
  /** How a cluster indexes the field, if it holds strings. */
  readonly indexing?: Indexing;
  /** The length of its longest string. */
  readonly longest?: number;
  /** The formats that its mapping gives for times. */
  readonly dateFormats?: readonly string[];
}

/** Gives the part of a field's schema that follows from its indexing. */
export function indexedSchema(
  indexing: Indexing | undefined,
): Pick<FieldSchema, 'analyzed' | 'hasKeyword' | 'indexing'> {
  const hasKeyword = [...(indexing?.subFields?.values() ?? [])].some(({ type }) => type === 'keyword');
  return { analyzed: indexing?.type === 'text', hasKeyword, indexing };
}

export interface TableField extends FieldSchema {
  readonly column: Column;
  /**
   * All the values of a field inside an array of objects. Such a field shows the first object's value, but is filtered
   * and aggregated by all of them.
   */
  readonly everyValue?: Column;
}

export interface Table {
  readonly rowCount: number;
  readonly fields: readonly TableField[];
}
