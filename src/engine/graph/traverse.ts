import { scratchIntegers, withArena } from '../../columnar/memory/arena.ts';
import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import type { DataType } from '../../values/types.ts';
import { type AdjacencyLists, type Graph, NULL_VALUE } from './graph.ts';

export interface Walk {
  readonly maxDepth: number;
  readonly bidirectional: boolean;
  /** Whether the edge's fields may hold arrays. Like `usePit`, it matters only to a cluster's traversal. */
  readonly supportArray: boolean;
  readonly usePit: boolean;
  /** The types of the start values and of the edge's fields. A cluster takes a value of another type for a new one. */
  readonly types?: Readonly<Record<Origin, DataType>>;
}

const ORIGINS = ['start', 'from', 'to'] as const;
type Origin = (typeof ORIGINS)[number];

/** The documents found, level by level and in the dataset's order within a level. */
export interface Reached {
  readonly documents: Int32Array;
  readonly depths: Int32Array;
  /** Whether one of a cluster's own rules applied. If not, this is also the complete result. */
  readonly mayDiffer: boolean;
}

/** Observes each step of a search, and then what one step past `maxDepth` would meet. */
export interface Visitor {
  /** Called when a value matches a document, which may still be rejected. */
  met(document: number, value: number, depth: number): void;
  /** Called when a document gives the search a new value. */
  led(document: number, value: number): void;
}

/** The number of documents that a cluster fetches for one level without `usePIT`: its `max_result_window`. */
export const MAX_LEVEL_DOCUMENTS = 10_000;

/** Sorts distinct numbers below `bound` by counting, which is faster when they are dense. */
const sortByCounting = hotLoop((numbers: Int32Array, bound: number): void => {
  const present = scratchIntegers(bound).fill(0);
  for (let i = 0; i < numbers.length; i++) present[numbers[i]] = 1;
  for (let number = 0, count = 0; count < numbers.length; number++) {
    numbers[count] = number;
    count += present[number];
  }
});

/**
 * A set of small numbers that is cleared in constant time by a generation counter, as it must be for every source row.
 */
class VisitedSet {
  #generations: Int32Array = new Int32Array(0);
  #generation = 0;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  clear(size: number): void {
    this.#generations = this.#pool.ensureCapacity(this.#generations, size);
    this.#generation++;
  }

  has(item: number): boolean {
    return this.#generations[item] === this.#generation;
  }

  /** Adds an item, and returns whether it was new. */
  add(item: number): boolean {
    if (this.has(item)) return false;
    this.#generations[item] = this.#generation;
    return true;
  }
}

/** A list that keeps its memory from one search to the next. */
class Queue {
  length = 0;
  #items: Int32Array = new Int32Array(0);
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  clear(capacity: number): void {
    this.#items = this.#pool.ensureCapacity(this.#items, capacity);
    this.length = 0;
  }

  push(item: number): void {
    if (this.length === this.#items.length) this.#items = this.#pool.ensureCapacity(this.#items, this.length + 1);
    this.#items[this.length++] = item;
  }

  at(index: number): number {
    return this.#items[index];
  }

  from(start: number): Int32Array {
    return this.#items.subarray(start, this.length);
  }
}

/** Results are cut from blocks of at least this length. An array of its own would cost a short search most of its time. */
const BLOCK_LENGTH = 1 << 14;

/** Breadth-first search over one graph. */
export class Traverser {
  readonly walk: Walk;
  readonly #graph: Graph;
  readonly #visited: VisitedSet;
  /** For each origin, the values of its type that a cluster has seen. Origins of one type share a set. */
  readonly #seen: Readonly<Record<Origin, VisitedSet>>;
  readonly #found: VisitedSet;
  readonly #values: Queue;
  readonly #matched: Queue;
  readonly #documents: Queue;
  readonly #depths: Queue;
  #block: Int32Array = new Int32Array(0);
  #blockUsed = 0;
  #hitClusterRule = false;

  constructor(graph: Graph, walk: Walk) {
    this.#graph = graph;
    this.walk = walk;
    const { pool } = graph;
    [this.#visited, this.#found] = [new VisitedSet(pool), new VisitedSet(pool)];
    const types = ORIGINS.map((origin) => walk.types?.[origin]);
    const sets = types.map(() => (new Set(types).size === 1 ? this.#visited : new VisitedSet(pool)));
    const [start, from, to] = types.map((type) => sets[types.indexOf(type)]);
    this.#seen = { start, from, to };
    [this.#values, this.#matched, this.#documents] = [new Queue(pool), new Queue(pool), new Queue(pool)];
    this.#depths = new Queue(pool);
  }

  /** Finds every document within reach, once, at its least depth. */
  complete(starts: readonly number[], visitor?: Visitor): Reached {
    this.#found.clear(this.#graph.documentCount);
    return this.#search(starts, false, visitor);
  }

  /** Finds what a cluster returns, which leaves out a document that leads to no new value, and may repeat another. */
  asCluster(starts: readonly number[], visitor?: Visitor): Reached {
    return this.#search(starts, true, visitor);
  }

  #search(starts: readonly number[], asCluster: boolean, visitor?: Visitor): Reached {
    const { walk } = this;
    const graph = this.#graph;
    const visited = this.#visited;
    const values = this.#values;
    const documents = this.#documents;
    visited.clear(graph.valueCount);
    values.clear(graph.valueCount);
    documents.clear(graph.documentCount);
    const seen = asCluster ? this.#seen.start : visited;
    const mixesTypes = seen !== visited;
    if (mixesTypes) for (const set of Object.values(this.#seen)) set.clear(graph.valueCount);
    this.#hitClusterRule = mixesTypes;
    for (const value of starts) this.#visit(value, seen);
    this.#depths.clear(0);
    // The values from `frontier` on have not been looked up yet.
    let frontier = 0;
    for (let depth = 0; depth <= walk.maxDepth && frontier < values.length; depth++) {
      this.#findLevel(frontier, depth, asCluster, visitor);
      frontier = values.length;
      this.#admitLevel(asCluster, visitor);
      while (this.#depths.length < documents.length) this.#depths.push(depth);
    }
    const mayDiffer = asCluster && this.#hitClusterRule;
    const reached = { documents: this.#keep(documents), depths: this.#keep(this.#depths), mayDiffer };
    if (visitor) this.#findLevel(frontier, walk.maxDepth + 1, asCluster, visitor);
    return reached;
  }

  #keep(queue: Queue): Int32Array {
    const { length } = queue;
    if (this.#blockUsed + length > this.#block.length)
      [this.#block, this.#blockUsed] = [this.#graph.pool.integers(Math.max(length, BLOCK_LENGTH)), 0];
    const kept = this.#block.subarray(this.#blockUsed, this.#blockUsed + length);
    this.#blockUsed += length;
    for (let i = 0; i < length; i++) kept[i] = queue.at(i);
    return kept;
  }

  #admitLevel(asCluster: boolean, visitor?: Visitor): void {
    const level = this.#matched;
    const { walk } = this;
    const graph = this.#graph;
    const values = this.#values;
    const documents = this.#documents;
    const seenFrom = asCluster ? this.#seen.from : this.#visited;
    const seenTo = asCluster ? this.#seen.to : this.#visited;
    for (let index = 0; index < level.length; index++) {
      const document = level.at(index);
      const known = values.length;
      const ledOn = this.#follow(graph.from, document, seenFrom);
      const ledBack = walk.bidirectional && this.#follow(graph.to, document, seenTo);
      if (visitor) for (const value of values.from(known)) visitor.led(document, value);
      if (asCluster && !ledOn && !ledBack) this.#hitClusterRule = true;
      else documents.push(document);
    }
  }

  /** Queues a document's new values, and returns whether it had any. To a cluster, null is always new. */
  #follow({ starts, items }: AdjacencyLists, document: number, seen: VisitedSet): boolean {
    let led = false;
    for (let at = starts[document]; at < starts[document + 1]; at++) {
      if (items[at] === NULL_VALUE) led = this.#hitClusterRule = true;
      else if (this.#visit(items[at], seen)) led = true;
    }
    return led;
  }

  /** Queues a value unless it is among those seen, and returns whether it was new. */
  #visit(value: number, seen: VisitedSet): boolean {
    if (!seen.add(value)) return false;
    this.#visited.add(value);
    this.#values.push(value);
    return true;
  }

  #anyVisited({ starts, items }: AdjacencyLists, document: number): boolean {
    for (let at = starts[document]; at < starts[document + 1]; at++) if (this.#visited.has(items[at])) return true;
    return false;
  }

  #match(frontier: number, forward: boolean, depth: number, asCluster: boolean, visitor?: Visitor): void {
    const graph = this.#graph;
    const found = this.#found;
    const matched = this.#matched;
    const { starts, items } = forward ? graph.byTo : graph.byFrom;
    const otherEnd = forward ? graph.from : graph.to;
    const skipsVisited = asCluster && !this.walk.supportArray;
    for (let index = frontier; index < this.#values.length; index++) {
      const value = this.#values.at(index);
      // A start value that is in no document lies past the lists.
      if (value + 1 >= starts.length) continue;
      for (let at = starts[value], end = starts[value + 1]; at < end; at++) {
        const document = items[at];
        visitor?.met(document, value, depth);
        if (!graph.allows(document)) continue;
        if (skipsVisited && this.#anyVisited(otherEnd, document)) this.#hitClusterRule = true;
        else if (found.add(document)) matched.push(document);
      }
    }
  }

  /** Leaves the documents of the next level in `#matched`, in the dataset's order. */
  #findLevel(frontier: number, depth: number, asCluster: boolean, visitor?: Visitor): void {
    const { walk } = this;
    const graph = this.#graph;
    const found = this.#found;
    const matched = this.#matched;
    if (asCluster) found.clear(graph.documentCount);
    matched.clear(graph.documentCount);
    this.#match(frontier, true, depth, asCluster, visitor);
    if (walk.bidirectional) this.#match(frontier, false, depth, asCluster, visitor);
    if (matched.length < 2) return;
    const level = matched.from(0);
    if (level.length * 16 < graph.documentCount) level.sort();
    else withArena(() => sortByCounting(level, graph.documentCount));
    if (!asCluster || walk.usePit || level.length <= MAX_LEVEL_DOCUMENTS) return;
    this.#hitClusterRule = true;
    matched.length = MAX_LEVEL_DOCUMENTS;
  }
}
