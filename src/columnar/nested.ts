// Objects and arrays as columns of columns. A value is put together only for the rows that are read.
import { hotLoop } from '../common/hot-loop.ts';
import { type JsonObject, setMember } from '../common/json.ts';
import type { DataType } from '../values/types.ts';
import { elementsOf, toJson, type Value } from '../values/value.ts';
import type { Column } from './column.ts';
import { scratchIntegers } from './memory/arena.ts';
import { positionsIn, type RowSelection, toSelectionVector } from './selection.ts';
import { boxedVector, type Vector, valueAt, valuesOf } from './vector.ts';

/** Reads a column of any kind. It is handed in, because it calls this module. */
type Gather = (column: Column, rows: RowSelection) => Vector;

export interface StructMember {
  readonly key: string;
  readonly type: DataType;
  readonly column: Column;
}

/** The members that an object was written with, as a chain from its last to its first. */
export interface StructLayout {
  readonly before?: StructLayout;
  readonly member?: StructMember;
}

/**
 * A column of objects, stored as one column per member. `shape` is null in a row without an object. An object of
 * shape 0 has its members that are not null. One of shape n follows the nth of `layouts`.
 */
export interface StructColumn {
  readonly kind: 'struct';
  readonly shape: Column;
  readonly members: readonly StructMember[];
  readonly layouts: readonly StructLayout[];
}

/** A column of arrays. The elements of row i are the rows of `elements` from `starts[i]` up to `starts[i + 1]`. */
export interface ListColumn {
  readonly kind: 'list';
  readonly starts: Int32Array;
  /** Tells an empty array (1) from none (0). */
  readonly isArray: Uint8Array;
  readonly elements: Column;
  /** What a row reads as: its array, its first element, or the values in its array at any depth. */
  readonly reading: 'array' | 'first' | 'values';
}

/** Columns of which at most one has a value in each row, as for a field that is text here and an array there. */
export interface MergedColumn {
  readonly kind: 'merged';
  readonly parts: readonly Column[];
}

/** Arrays without their boxes. Those of row i are the `elements` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly elements: Vector;
}

function membersOf(layout: StructLayout): StructMember[] {
  const members: StructMember[] = [];
  for (let link: StructLayout | undefined = layout; link; link = link.before)
    if (link.member) members.push(link.member);
  return members.reverse();
}

type ReadMember = Omit<StructMember, 'column'> & { readonly vector: Vector };

const inObject = (value: Value, type: DataType): Value => (type === 'struct' ? value : toJson(value, type));

export function gatherStructs({ shape, members, layouts }: StructColumn, rows: RowSelection, gather: Gather): Vector {
  const vectors = new Map<Column, Vector>();
  const readOnce = ({ key, type, column }: StructMember): ReadMember => {
    const vector = vectors.get(column) ?? gather(column, rows);
    vectors.set(column, vector);
    return { key, type, vector };
  };
  const byShape = new Map<Value, ReadMember[]>();
  const objects = valuesOf(gather(shape, rows)).map((id, row) => {
    if (id === null) return null;
    let own = byShape.get(id);
    if (!own) {
      own = (id === 0 ? members : membersOf(layouts[(id as number) - 1])).map(readOnce);
      byShape.set(id, own);
    }
    const object: JsonObject = {};
    for (const { key, type, vector } of own) {
      const item = valueAt(vector, row);
      if (item !== null || id !== 0) setMember(object, key, inObject(item, type));
    }
    return object;
  });
  return boxedVector(objects);
}

export function gatherMerged({ parts }: MergedColumn, rows: RowSelection, gather: Gather): Vector {
  const values = new Array<Value>(rows.length).fill(null);
  for (const part of parts) {
    const vector = gather(part, rows);
    for (let i = 0; i < values.length; i++) values[i] ??= valueAt(vector, i);
  }
  return boxedVector(values);
}

/** Writes where each row's elements start among those of all the rows, and returns the number of them. */
const addUpLengths = hotLoop((stored: Int32Array, rows: Int32Array, starts: Int32Array): number => {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    starts[i] = count;
    if (rows[i] >= 0) count += stored[rows[i] + 1] - stored[rows[i]];
  }
  starts[rows.length] = count;
  return count;
});

const listElements = hotLoop((stored: Int32Array, rows: Int32Array, elements: Int32Array): Int32Array => {
  for (let i = 0, count = 0; i < rows.length; i++) {
    if (rows[i] >= 0) for (let at = stored[rows[i]]; at < stored[rows[i] + 1]; at++) elements[count++] = at;
  }
  return elements;
});

/** The elements that rows may repeat before each array is made only once, as after a join on a row with a long one. */
const MAX_REPEATED_ELEMENTS = 1 << 16;

function hasRepeats(rows: Int32Array): boolean {
  const present = rows.filter((row) => row >= 0);
  return new Set(present).size < present.length;
}

function listsOf(column: ListColumn, rows: Int32Array, gather: Gather): Lists | undefined {
  const starts = scratchIntegers(rows.length + 1);
  const count = addUpLengths(column.starts, rows, starts);
  if (count > MAX_REPEATED_ELEMENTS && hasRepeats(rows)) return undefined;
  return { starts, elements: gather(column.elements, listElements(column.starts, rows, scratchIntegers(count))) };
}

/** Reads arrays without making them, if that is how the column stores them. A row without an array has no elements. */
export function readLists(column: Column, rows: RowSelection, gather: Gather): Lists | undefined {
  if (column.kind === 'sparse') return readLists(column.values, positionsIn(column.rows, rows), gather);
  const isReadable = column.kind === 'list' && column.reading !== 'first';
  return isReadable ? listsOf(column, toSelectionVector(rows), gather) : undefined;
}

export function gatherLists(column: ListColumn, selection: RowSelection, gather: Gather): Vector {
  const { starts: stored, isArray, reading } = column;
  const rows = toSelectionVector(selection);
  if (reading === 'first')
    return gather(
      column.elements,
      rows.map((row) => (row >= 0 && stored[row] < stored[row + 1] ? stored[row] : -1)),
    );
  const lists = listsOf(column, rows, gather);
  if (!lists) {
    const distinct = Int32Array.from(new Set(rows)).sort();
    return gather(gatherLists(column, distinct, gather), positionsIn(distinct, rows));
  }
  const { starts } = lists;
  const elements = valuesOf(lists.elements);
  const arrays = new Array<Value>(rows.length).fill(null);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] < 0 || isArray[rows[i]] === 0) continue;
    const array = elements.slice(starts[i], starts[i + 1]);
    const values = reading === 'array' ? array : elementsOf(array);
    if (reading === 'array' || values.length > 0) arrays[i] = values;
  }
  return boxedVector(arrays);
}
