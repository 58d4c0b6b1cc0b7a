import { countUp, within } from '../../table/columns.ts';
import { FRESH, type Memory } from '../../table/memory.ts';
import { elementsOf, type Value } from '../../table/values.ts';
import { lengthOf, type Vector, valuesOf } from '../../table/vectors.ts';
import { partition } from '../run/partition.ts';
import { SpacedEncoder } from '../run/spaced-encoder.ts';

/** A list of numbers for each of 0, 1, 2, …, all in one array. */
export class Lists {
  /** List i is `items[starts[i]]` up to `items[starts[i + 1]]`. */
  readonly starts: Int32Array;
  readonly items: Int32Array;
  private readonly hasOneEach: boolean;

  constructor(starts: Int32Array, items: Int32Array, hasOneEach = false) {
    this.hasOneEach = hasOneEach;
    this.starts = starts;
    this.items = items;
  }

  at(index: number): Int32Array {
    return this.items.subarray(this.starts[index] ?? 0, this.starts[index + 1] ?? 0);
  }

  /** For each item below `count`, the lists that hold it, ascending. */
  inverted(count: number, memory: Memory): Lists {
    const { starts, rows } = partition(this.items, count, memory);
    if (this.hasOneEach) return new Lists(starts, rows);
    const listAt = memory.integers(rows.length);
    for (let list = 0; list + 1 < this.starts.length; list++)
      listAt.fill(list, this.starts[list], this.starts[list + 1]);
    return new Lists(starts, within(listAt, rows));
  }
}

/** The id of null among the values. It matches no document. */
export const NULL_VALUE = 0;

/** The documents of a dataset, linked by values: a document's `from` values lead to those that have them as `to`. */
export class Graph {
  readonly documentCount: number;
  /** Value ids by document. A missing `from` is the null value, and an empty list is no value. */
  readonly from: Lists;
  readonly to: Lists;
  /** Documents by value id. */
  readonly byTo: Lists;
  /** 1 for each document that passes the filter. Absent without a filter. */
  private readonly allowed?: Float64Array;
  private fromInverted?: Lists;
  readonly memory: Memory;
  private readonly encoder: SpacedEncoder;

  constructor(from: Vector, to: Vector, allowed?: Float64Array, memory = FRESH) {
    this.memory = memory;
    this.encoder = new SpacedEncoder(memory);
    this.documentCount = lengthOf(from);
    this.from = this.encode(from);
    this.to = this.encode(to);
    this.byTo = this.to.inverted(this.valueCount, memory);
    this.allowed = allowed;
  }

  /** Only a search in both directions needs it. */
  get byFrom(): Lists {
    this.fromInverted ??= this.from.inverted(this.valueCount, this.memory);
    return this.fromInverted;
  }

  /** It grows when a start value is in no document. */
  get valueCount(): number {
    return this.encoder.count;
  }

  allows(document: number): boolean {
    return !this.allowed || this.allowed[document] === 1;
  }

  valueWithId(id: number): Value {
    return this.encoder.valueWithId(id);
  }

  /** The ids of a start value, or of the elements of an array of them. */
  idsOf(value: Value): number[] {
    return elementsOf(value).map((element) => this.encoder.idOf(element));
  }

  private encode(vector: Vector): Lists {
    const starts = this.memory.integers(this.documentCount + 1);
    if (vector.kind !== 'boxed') return new Lists(countUp(starts, 0), this.encoder.encode(vector), true);
    const items: number[] = [];
    for (const [index, value] of valuesOf(vector).entries()) {
      for (const id of value === null ? [NULL_VALUE] : this.idsOf(value)) items.push(id);
      starts[index + 1] = items.length;
    }
    return new Lists(starts, Int32Array.from(items));
  }
}
