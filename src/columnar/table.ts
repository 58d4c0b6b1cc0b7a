import type { DataType } from '../values/types.ts';
import type { Column } from './column.ts';

/** All that the binder may know about a stored field. */
export interface FieldSchema {
  /** A member of an object has a dotted name, and follows its parent. */
  readonly name: string;
  readonly type: DataType;
  /** Some rows hold an array of `type`, as any OpenSearch field may. */
  readonly multiValued: boolean;
  /** A `text` field, which search matches word by word. */
  readonly analyzed: boolean;
  /** It can also be searched exactly, as `<name>.keyword`. */
  readonly hasKeyword: boolean;
}

export interface TableField extends FieldSchema {
  readonly column: Column;
  /**
   * Inside an array of objects, a field shows the first object's value but is filtered and aggregated by all of
   * them. This column holds all of them.
   */
  readonly everyValue?: Column;
}

export interface Table {
  readonly rowCount: number;
  readonly fields: readonly TableField[];
}
