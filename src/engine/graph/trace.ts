import { edgesOf } from './edges.ts';
import type { Graph } from './graph.ts';
import { type DrawLimit, START_DEPTH, startNode, type Trace, type TraceNode } from './picture.ts';
import type { Traverser, Visitor } from './traverse.ts';

/** After this many, a start value is drawn only together with a document that it matches. */
const FIRST_STARTS = 50;
const NEIGHBOURS_PER_EXPANSION = 200;

// Bit flags that record what happened to a document.
const MET = 1;
const REACHED = 2;
const ON_CLUSTER = 4;

/** Records the steps of one search in typed arrays. Only the nodes that are drawn become objects. */
export class Recording {
  readonly beyondMaxDepth: number;
  readonly #graph: Graph;
  readonly #traverser: Traverser;
  readonly #starts: readonly number[];
  /** The documents that were reached, and then those that were stopped, each nearest first. */
  readonly #documents: readonly number[];
  readonly #reached: number;
  /** Each document's flags. `#depths` and `#parents` are indexed by document too. */
  readonly #flags: Uint8Array;
  readonly #depths: Int32Array;
  readonly #parents: Int32Array;

  constructor(graph: Graph, traverser: Traverser, starts: readonly number[], matchCluster: boolean) {
    const flags = new Uint8Array(graph.documentCount);
    const [depths, parents] = [new Int32Array(flags.length), new Int32Array(flags.length)];
    const leaders = new Int32Array(graph.valueCount);
    for (const value of starts) leaders[value] = startNode(value);
    const met: number[] = [];
    const visitor: Visitor = {
      led(document, value) {
        leaders[value] = document;
      },
      met(document, value, depth) {
        if (flags[document] !== 0) return;
        flags[document] = MET;
        depths[document] = depth;
        parents[document] = leaders[value];
        met.push(document);
      },
    };
    const onCluster = traverser.asCluster(starts, matchCluster ? visitor : undefined);
    const found = matchCluster ? onCluster : traverser.complete(starts, visitor);
    for (const document of onCluster.documents) flags[document] |= ON_CLUSTER;
    // A cluster can return a document twice.
    const reached = [...found.documents].filter((document, index) => {
      if (flags[document] & REACHED) return false;
      flags[document] |= REACHED;
      depths[document] = found.depths[index];
      return true;
    });
    const stopped = met.filter((document) => !(flags[document] & REACHED));

    this.#graph = graph;
    this.#traverser = traverser;
    this.#starts = [...new Set(starts)].map(startNode);
    this.#documents = reached.concat(stopped);
    this.#reached = reached.length;
    this.#flags = flags;
    this.#depths = depths;
    this.#parents = parents;
    this.beyondMaxDepth = stopped.filter((document) => this.#reasonFor(document) === 'maxDepth').length;
  }

  trace(drawLimit: DrawLimit): Trace {
    const { beyondMaxDepth } = this;
    const documents = this.#documents;
    const parents = this.#parents;
    const reached = this.#reached;
    const drawn = this.#choose(drawLimit);
    const hiddenAfter = new Map([...drawn].map((id) => [id, 0]));
    for (const document of documents) {
      const count = hiddenAfter.get(parents[document]);
      if (count !== undefined && !drawn.has(document)) hiddenAfter.set(parents[document], count + 1);
    }
    const nodes = [...hiddenAfter].map(([id, hidden]) => this.#nodeOf(id, hidden)).sort((a, b) => a.depth - b.depth);
    return {
      nodes,
      ...edgesOf(nodes, this.#graph, this.#traverser.walk.bidirectional),
      deepest: nodes.findLast(({ stoppedBy }) => !stoppedBy)?.depth ?? START_DEPTH,
      reached,
      beyondMaxDepth,
      hidden: this.#starts.length + documents.length - nodes.length,
    };
  }

  #choose({ limit, expanded }: DrawLimit): Set<number> {
    const starts = this.#starts;
    const documents = this.#documents;
    const parents = this.#parents;
    const drawn = new Set<number>();
    for (const ids of [starts.slice(0, FIRST_STARTS), documents, starts]) {
      for (const id of ids) {
        if (drawn.size >= limit) break;
        // Only a start value can be missing: any other parent is nearer, and so came first.
        if (id >= 0) drawn.add(parents[id]);
        drawn.add(id);
      }
    }
    for (const id of expanded) {
      const hidden = drawn.has(id) ? documents.filter((each) => parents[each] === id && !drawn.has(each)) : [];
      for (const document of hidden.slice(0, NEIGHBOURS_PER_EXPANSION)) drawn.add(document);
    }
    return drawn;
  }

  #nodeOf(id: number, hidden: number): TraceNode {
    if (id < 0) return { id, depth: START_DEPTH, hidden };
    const node = { id, depth: this.#depths[id], parent: this.#parents[id], hidden };
    if (!(this.#flags[id] & REACHED)) return { ...node, stoppedBy: this.#reasonFor(id) };
    return this.#flags[id] & ON_CLUSTER ? node : { ...node, clusterOmits: true };
  }

  #reasonFor(document: number): TraceNode['stoppedBy'] {
    if (!this.#graph.allows(document)) return 'filter';
    return this.#depths[document] > this.#traverser.walk.maxDepth ? 'maxDepth' : 'cluster';
  }
}
