import { scratchIntegers, withArena } from '../../columnar/memory/arena.ts';
import type { BufferPool } from '../../columnar/memory/buffer-pool.ts';
import { hotLoop } from '../../common/hot-loop.ts';
import { type Graph, type Lists, NULL_VALUE } from './graph.ts';

export interface Walk {
  readonly maxDepth: number;
  readonly bidirectional: boolean;
  /** These two matter only to a cluster's traversal. */
  readonly supportArray: boolean;
  readonly usePit: boolean;
}

/** The documents found, level by level and in the dataset's order within a level. */
export interface Reached {
  readonly documents: Int32Array;
  readonly depths: Int32Array;
  /** If not, none of a cluster's own rules made a difference, and this is also the complete result. */
  readonly mayDiffer: boolean;
}

/** Is told each step of a search, and then what one step past `maxDepth` would meet. */
export interface Visitor {
  /** A value matched a document, which may yet be turned away. */
  met(document: number, value: number, depth: number): void;
  /** A document gave the search a value that it had not had. */
  led(document: number, value: number): void;
}

/** The documents that a cluster fetches for one level without `usePIT`: its `max_result_window`. */
const LEVEL_WINDOW = 10_000;

/** For distinct numbers that are a good part of those below `bound`. */
const sortByCounting = hotLoop((numbers: Int32Array, bound: number): void => {
  const present = scratchIntegers(bound).fill(0);
  for (let i = 0; i < numbers.length; i++) present[numbers[i]] = 1;
  for (let number = 0, count = 0; count < numbers.length; number++) {
    numbers[count] = number;
    count += present[number];
  }
});

/** A set of small numbers that empties in constant time, as it must once for every source row. */
class VisitedSet {
  #rounds: Int32Array = new Int32Array(0);
  #round = 0;
  readonly #pool: BufferPool;

  constructor(pool: BufferPool) {
    this.#pool = pool;
  }

  clear(size: number): void {
    this.#rounds = this.#pool.ensureCapacity(this.#rounds, size);
    this.#round++;
  }

  has(item: number): boolean {
    return this.#rounds[item] === this.#round;
  }

  /** Whether it is new. */
  add(item: number): boolean {
    if (this.has(item)) return false;
    this.#rounds[item] = this.#round;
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

  clear(room: number): void {
    this.#items = this.#pool.ensureCapacity(this.#items, room);
    this.length = 0;
  }

  push(item: number): void {
    if (this.length === this.#items.length) this.#items = this.#pool.ensureCapacity(this.#items, this.length + 1);
    this.#items[this.length++] = item;
  }

  from(start: number): Int32Array {
    return this.#items.subarray(start, this.length);
  }
}

/** Breadth-first search over one graph. */
export class Traverser {
  readonly walk: Walk;
  readonly #graph: Graph;
  readonly #visited: VisitedSet;
  readonly #found: VisitedSet;
  readonly #values: Queue;
  readonly #matched: Queue;
  readonly #documents: Queue;
  #metRule = false;

  constructor(graph: Graph, walk: Walk) {
    this.#graph = graph;
    this.walk = walk;
    const { pool } = graph;
    [this.#visited, this.#found] = [new VisitedSet(pool), new VisitedSet(pool)];
    [this.#values, this.#matched, this.#documents] = [new Queue(pool), new Queue(pool), new Queue(pool)];
  }

  /** Every document within reach, once, at its least depth. */
  complete(starts: readonly number[], visitor?: Visitor): Reached {
    this.#found.clear(this.#graph.documentCount);
    return this.#search(starts, false, visitor);
  }

  /** What a cluster returns: it leaves out a document that leads to no new value. */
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
    this.#metRule = false;
    for (const value of starts) if (visited.add(value)) values.push(value);
    const levelEnds: number[] = [];
    let frontier = values.from(0);
    for (let depth = 0; depth <= walk.maxDepth && frontier.length > 0; depth++) {
      const known = values.length;
      this.#admit(this.#level(frontier, depth, asCluster, visitor), asCluster, visitor);
      levelEnds.push(documents.length);
      frontier = values.from(known);
    }
    const [found, depths] = [graph.pool.integers(documents.length), graph.pool.integers(documents.length)];
    found.set(documents.from(0));
    for (const [depth, end] of levelEnds.entries()) depths.fill(depth, levelEnds[depth - 1] ?? 0, end);
    const reached = { documents: found, depths, mayDiffer: asCluster && this.#metRule };
    if (visitor) this.#level(frontier, walk.maxDepth + 1, asCluster, visitor);
    return reached;
  }

  #admit(level: Int32Array, asCluster: boolean, visitor?: Visitor): void {
    const { walk } = this;
    const graph = this.#graph;
    const values = this.#values;
    const documents = this.#documents;
    for (let index = 0; index < level.length; index++) {
      const document = level[index];
      const known = values.length;
      const ledOn = this.#follow(graph.from, document);
      const ledBack = walk.bidirectional && this.#follow(graph.to, document);
      if (visitor) for (const value of values.from(known)) visitor.led(document, value);
      if (asCluster && !ledOn && !ledBack) this.#metRule = true;
      else documents.push(document);
    }
  }

  /** Queues the new values. To a cluster, null is always a new one. */
  #follow({ starts, items }: Lists, document: number): boolean {
    let led = false;
    for (let at = starts[document]; at < starts[document + 1]; at++) {
      if (items[at] === NULL_VALUE) led = this.#metRule = true;
      else if (this.#visited.add(items[at])) {
        this.#values.push(items[at]);
        led = true;
      }
    }
    return led;
  }

  #anyVisited({ starts, items }: Lists, document: number): boolean {
    for (let at = starts[document]; at < starts[document + 1]; at++) if (this.#visited.has(items[at])) return true;
    return false;
  }

  #match(frontier: Int32Array, forward: boolean, depth: number, asCluster: boolean, visitor?: Visitor): void {
    const graph = this.#graph;
    const found = this.#found;
    const matched = this.#matched;
    const [{ starts, items }, otherEnd] = forward ? [graph.byTo, graph.from] : [graph.byFrom, graph.to];
    const skipsVisited = asCluster && !this.walk.supportArray;
    for (let index = 0; index < frontier.length; index++) {
      const value = frontier[index];
      // A start value that is in no document lies past the lists.
      if (value + 1 >= starts.length) continue;
      for (let at = starts[value], end = starts[value + 1]; at < end; at++) {
        const document = items[at];
        visitor?.met(document, value, depth);
        if (!graph.allows(document)) continue;
        if (skipsVisited && this.#anyVisited(otherEnd, document)) this.#metRule = true;
        else if (found.add(document)) matched.push(document);
      }
    }
  }

  #level(frontier: Int32Array, depth: number, asCluster: boolean, visitor?: Visitor): Int32Array {
    const { walk } = this;
    const graph = this.#graph;
    const found = this.#found;
    const matched = this.#matched;
    if (asCluster) found.clear(graph.documentCount);
    matched.clear(graph.documentCount);
    this.#match(frontier, true, depth, asCluster, visitor);
    if (walk.bidirectional) this.#match(frontier, false, depth, asCluster, visitor);
    const level = matched.from(0);
    if (level.length * 16 < graph.documentCount) level.sort();
    else withArena(() => sortByCounting(level, graph.documentCount));
    if (!asCluster || walk.usePit || level.length <= LEVEL_WINDOW) return level;
    this.#metRule = true;
    return level.subarray(0, LEVEL_WINDOW);
  }
}
