import { type BufferPool, UNPOOLED } from '../../columnar/memory/buffer-pool.ts';
import { fillSequence, take } from '../../columnar/selection.ts';
import { lengthOf, type Vector, valuesOf } from '../../columnar/vector.ts';
import { elementsOf, type Value } from '../../values/value.ts';
import { PerfectHashEncoder } from '../kernels/hash/perfect-hash-encoder.ts';
import { partition } from '../kernels/partition.ts';

/** Adjacency lists in compressed sparse row (CSR) form: a list of numbers for each of 0, 1, 2, …, all in one array. */
export class AdjacencyLists {
  /** List i is `items[starts[i]]` up to `items[starts[i + 1]]`. */
  readonly starts: Int32Array;
  readonly items: Int32Array;
  readonly #hasOneEach: boolean;

  constructor(starts: Int32Array, items: Int32Array, hasOneEach = false) {
    this.#hasOneEach = hasOneEach;
    this.starts = starts;
    this.items = items;
  }

  at(index: number): Int32Array {
    return this.items.subarray(this.starts[index] ?? 0, this.starts[index + 1] ?? 0);
  }

  /** Transposes the lists: for each item below `count`, the lists that hold it, in ascending order. */
  inverted(count: number, pool: BufferPool): AdjacencyLists {
    const { starts, rows } = partition(this.items, count, pool);
    if (this.#hasOneEach) return new AdjacencyLists(starts, rows);
    const listAt = pool.integers(rows.length);
    for (let list = 0; list + 1 < this.starts.length; list++)
      listAt.fill(list, this.starts[list], this.starts[list + 1]);
    return new AdjacencyLists(starts, take(listAt, rows));
  }
}

const sizeOf = (vector: Vector): number => (vector.kind === 'dictionary' ? vector.dictionary.size : 0);

/** The id of null among the values. It matches no document. */
export const NULL_VALUE = 0;

/** The documents of a dataset, linked by values: a document's `from` values lead to those that have them as `to`. */
export class Graph {
  readonly documentCount: number;
  /** The ids of each document's values. A missing value is the null value, and so is an empty list, as on a cluster. */
  readonly from: AdjacencyLists;
  readonly to: AdjacencyLists;
  /** For each value id, the documents that have it as `to`. */
  readonly byTo: AdjacencyLists;
  /** Holds 1 for each document that passes the filter. It is absent without a filter. */
  readonly #allowed?: Float64Array;
  #fromInverted?: AdjacencyLists;
  readonly pool: BufferPool;
  readonly #encoder: PerfectHashEncoder;

  constructor(from: Vector, to: Vector, allowed?: Float64Array, pool = UNPOOLED) {
    this.pool = pool;
    this.#encoder = new PerfectHashEncoder(pool);
    this.documentCount = lengthOf(from);
    // The first dictionary gives the ids, and the other's further values become strings. So the larger goes first.
    const encodedTo = sizeOf(to) > sizeOf(from) ? this.#encode(to) : undefined;
    this.from = this.#encode(from);
    this.to = encodedTo ?? this.#encode(to);
    this.byTo = this.to.inverted(this.valueCount, pool);
    this.#allowed = allowed;
  }

  /** For each value id, the documents that have it as `from`. It is built lazily, for bidirectional searches only. */
  get byFrom(): AdjacencyLists {
    this.#fromInverted ??= this.from.inverted(this.valueCount, this.pool);
    return this.#fromInverted;
  }

  /** The upper bound of the value ids. It grows when a start value is in no document. */
  get valueCount(): number {
    return this.#encoder.count;
  }

  allows(document: number): boolean {
    return !this.#allowed || this.#allowed[document] === 1;
  }

  valueWithId(id: number): Value {
    return this.#encoder.valueWithId(id);
  }

  /** The ids of a start value, or of the elements of an array of them. */
  idsOf(value: Value): number[] {
    if (typeof value !== 'object') return [this.#encoder.idOf(value)];
    return elementsOf(value).map((element) => this.#encoder.idOf(element));
  }

  #encode(vector: Vector): AdjacencyLists {
    const starts = this.pool.integers(this.documentCount + 1);
    if (vector.kind !== 'boxed') return new AdjacencyLists(fillSequence(starts, 0), this.#encoder.encode(vector), true);
    const items: number[] = [];
    for (const [index, value] of valuesOf(vector).entries()) {
      const ids = this.idsOf(value);
      for (const id of ids.length === 0 ? [NULL_VALUE] : ids) items.push(id);
      starts[index + 1] = items.length;
    }
    return new AdjacencyLists(starts, Int32Array.from(items));
  }
}
