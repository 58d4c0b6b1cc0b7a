import { withRoom } from '../../common/growable.ts';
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
  readonly documents: number[];
  readonly depths: number[];
  /** If not, none of a cluster's own rules made a difference, and this is also the complete result. */
  mayDiffer?: boolean;
}

/** Is told each step of a search, and then what one step past `maxDepth` would meet. */
export interface Witness {
  /** A value matched a document, which may yet be turned away. */
  met(document: number, value: number, depth: number): void;
  /** A document gave the search a value that it had not had. */
  led(document: number, value: number): void;
}

/** The documents that a cluster fetches for one level without `usePIT`: its `max_result_window`. */
const LEVEL_WINDOW = 10_000;

/** A set of small numbers that empties in constant time, as it must once for every source row. */
class Marks {
  private rounds = new Int32Array(0);
  private round = 0;

  clear(size: number): void {
    this.rounds = withRoom(this.rounds, size);
    this.round++;
  }

  has(item: number): boolean {
    return this.rounds[item] === this.round;
  }

  /** Whether it is new. */
  add(item: number): boolean {
    if (this.has(item)) return false;
    this.rounds[item] = this.round;
    return true;
  }
}

/** Breadth-first search over one graph. */
export class Traverser {
  readonly walk: Walk;
  private readonly graph: Graph;
  private readonly visited = new Marks();
  private readonly found = new Marks();
  private metRule = false;

  constructor(graph: Graph, walk: Walk) {
    this.graph = graph;
    this.walk = walk;
  }

  /** Every document within reach, once, at its least depth. */
  complete(starts: readonly number[], witness?: Witness): Reached {
    this.found.clear(this.graph.documentCount);
    return this.search(starts, false, witness);
  }

  /** What a cluster returns: it leaves out a document that leads to no new value. */
  asCluster(starts: readonly number[], witness?: Witness): Reached {
    return this.search(starts, true, witness);
  }

  private search(starts: readonly number[], asCluster: boolean, witness?: Witness): Reached {
    const { graph, walk, visited } = this;
    const reached: Reached = { documents: [], depths: [] };
    visited.clear(graph.valueCount);
    this.metRule = false;
    let frontier = starts.filter((value) => visited.add(value));
    for (let depth = 0; depth <= walk.maxDepth && frontier.length > 0; depth++) {
      const level = this.level(frontier, depth, asCluster, witness);
      frontier = [];
      for (const document of level) {
        const known = frontier.length;
        const ledOn = this.follow(graph.from, document, frontier);
        const ledBack = walk.bidirectional && this.follow(graph.to, document, frontier);
        if (witness) for (const value of frontier.slice(known)) witness.led(document, value);
        if (asCluster && !ledOn && !ledBack) {
          this.metRule = true;
          continue;
        }
        reached.documents.push(document);
        reached.depths.push(depth);
      }
    }
    if (asCluster && this.metRule) reached.mayDiffer = true;
    if (witness) this.level(frontier, walk.maxDepth + 1, asCluster, witness);
    return reached;
  }

  /** Queues the new values. To a cluster, null is always a new one. */
  private follow({ starts, items }: Lists, document: number, frontier: number[]): boolean {
    let led = false;
    for (let at = starts[document]; at < starts[document + 1]; at++) {
      if (items[at] === NULL_VALUE) led = this.metRule = true;
      else if (this.visited.add(items[at])) led = frontier.push(items[at]) > 0;
    }
    return led;
  }

  private anyVisited({ starts, items }: Lists, document: number): boolean {
    for (let at = starts[document]; at < starts[document + 1]; at++) if (this.visited.has(items[at])) return true;
    return false;
  }

  private level(frontier: readonly number[], depth: number, asCluster: boolean, witness?: Witness): Int32Array {
    const { graph, walk, found } = this;
    if (asCluster) found.clear(graph.documentCount);
    const documents: number[] = [];
    const gather = ({ starts, items }: Lists, otherEnd: Lists): void => {
      for (const value of frontier) {
        // A start value that is in no document lies past the lists.
        for (let at = starts[value] ?? 0, end = starts[value + 1] ?? 0; at < end; at++) {
          const document = items[at];
          witness?.met(document, value, depth);
          if (!graph.allows(document)) continue;
          if (asCluster && !walk.supportArray && this.anyVisited(otherEnd, document)) this.metRule = true;
          else if (found.add(document)) documents.push(document);
        }
      }
    };
    gather(graph.byTo, graph.from);
    if (walk.bidirectional) gather(graph.byFrom, graph.to);
    const level = new Int32Array(documents).sort();
    if (!asCluster || walk.usePit || level.length <= LEVEL_WINDOW) return level;
    this.metRule = true;
    return level.subarray(0, LEVEL_WINDOW);
  }
}
