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
  /** Whether the field can also be searched exactly, as `<name>.keyword`. */
  readonly hasKeyword: boolean;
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
