import { edgesOf } from './edges.ts';
import type { Graph } from './graph.ts';
import { type Extent, START_DEPTH, startNode, type Trace, type TraceNode } from './picture.ts';
import type { Traverser, Witness } from './traverse.ts';

/** Start values past these are drawn only with a document that they match. */
const FIRST_STARTS = 50;
const NEIGHBOURS_PER_EXPANSION = 200;

type Met = Omit<TraceNode, 'hidden'>;

/** What the traverser did in one search, as it told it. */
export class Recording {
  private readonly graph: Graph;
  private readonly bidirectional: boolean;
  private readonly starts: readonly number[];
  /** The start values, the documents that were reached, and then those that were stopped, each nearest first. */
  private readonly nodes = new Map<number, Met>();
  private readonly children = new Map<number | undefined, number[]>();
  private readonly counts: Pick<Trace, 'reached' | 'beyondMaxDepth'>;

  constructor(graph: Graph, traverser: Traverser, starts: readonly number[], matchCluster: boolean) {
    this.graph = graph;
    this.bidirectional = traverser.walk.bidirectional;
    this.starts = [...new Set(starts)].map(startNode);
    const leaders = new Map(starts.map((value) => [value, startNode(value)]));
    const met = new Map<number, Met>();
    const witness: Witness = {
      led: (document, value) => leaders.set(value, document),
      met: (id, value, depth) => met.has(id) || met.set(id, { id, depth, parent: leaders.get(value) }),
    };
    const onCluster = traverser.asCluster(starts, matchCluster ? witness : undefined);
    const { documents, depths } = matchCluster ? onCluster : traverser.complete(starts, witness);
    const kept = new Set(onCluster.documents);

    for (const id of this.starts) this.add({ id, depth: START_DEPTH });
    for (const [index, id] of documents.entries()) {
      this.add({ ...met.get(id), id, depth: depths[index], ...(!kept.has(id) && { clusterOmits: true }) });
    }
    const reached = this.nodes.size - this.starts.length;
    let beyondMaxDepth = 0;
    for (const node of met.values()) {
      if (this.nodes.has(node.id)) continue;
      const stoppedBy = !graph.allows(node.id)
        ? 'filter'
        : node.depth > traverser.walk.maxDepth
          ? 'maxDepth'
          : 'cluster';
      if (stoppedBy === 'maxDepth') beyondMaxDepth++;
      this.add({ ...node, stoppedBy });
    }
    this.counts = { reached, beyondMaxDepth };
  }

  trace({ limit, expanded }: Extent): Trace {
    const drawn = new Map<number, Met>();
    const draw = (id: number): void => {
      const node = this.nodes.get(id);
      if (!node) return;
      // Only a start value can be missing: any other parent is nearer, and so came first.
      if (node.parent !== undefined && !drawn.has(node.parent)) draw(node.parent);
      drawn.set(id, node);
    };
    const hiddenAfter = (id: number): number[] => this.children.get(id)?.filter((child) => !drawn.has(child)) ?? [];
    const drawUpToLimit = (ids: Iterable<number>, wanted: (id: number) => boolean): void => {
      for (const id of ids) {
        if (drawn.size >= limit) return;
        if (wanted(id)) draw(id);
      }
    };
    drawUpToLimit(this.starts.slice(0, FIRST_STARTS), () => true);
    drawUpToLimit(this.nodes.keys(), (id) => id >= 0);
    drawUpToLimit(this.starts, () => true);
    for (const id of expanded) {
      if (drawn.has(id)) for (const child of hiddenAfter(id).slice(0, NEIGHBOURS_PER_EXPANSION)) draw(child);
    }
    const nodes = [...drawn.values()]
      .map((node) => ({ ...node, hidden: hiddenAfter(node.id).length }))
      .sort((a, b) => a.depth - b.depth);
    const deepest = nodes.findLast(({ stoppedBy }) => !stoppedBy)?.depth ?? START_DEPTH;
    return {
      nodes,
      deepest,
      ...edgesOf(nodes, this.graph, this.bidirectional),
      ...this.counts,
      hidden: this.nodes.size - nodes.length,
    };
  }

  private add(node: Met): void {
    if (this.nodes.has(node.id)) return;
    this.nodes.set(node.id, node);
    if (!this.children.get(node.parent)?.push(node.id)) this.children.set(node.parent, [node.id]);
  }
}
