import { componentsOf } from './cycles.ts';
import { type AdjacencyLists, type Graph, NULL_VALUE } from './graph.ts';
import { startNode, type Trace, type TraceEdge, type TraceNode } from './picture.ts';

/**
 * Limits the drawn edges that the search did not follow, since documents that share values can have one for every pair.
 */
const SPARE_EDGES = 500;
const SPARE_EDGES_PER_NODE = 2;

/** Marks the edges that close a cycle: those that lie on one, and lead to a node reached no later than their source. */
function markCycles(nodes: readonly TraceNode[], edges: readonly TraceEdge[]): TraceEdge[] {
  const ranks = new Map(nodes.toSorted((a, b) => a.depth - b.depth).map(({ id }, rank) => [id, rank]));
  const ends = edges.map(({ source, target }) => [ranks.get(source) ?? 0, ranks.get(target) ?? 0] as const);
  const components = componentsOf(
    nodes.length,
    ends.filter((_, index) => !edges[index].undirected),
  );
  return edges.map((edge, index) => {
    const [from, to] = ends[index];
    return !edge.undirected && to <= from && components[from] === components[to]
      ? { ...edge, closesCycle: true }
      : edge;
  });
}

function byValue(documents: readonly TraceNode[], values: AdjacencyLists): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (const { id } of documents) {
    for (const value of values.at(id)) if (value !== NULL_VALUE && !found.get(value)?.push(id)) found.set(value, [id]);
  }
  return found;
}

/**
 * Lists the edges between drawn nodes. Each points from a document's `from` to another's `to`, however it was walked.
 */
export function edgesOf(
  nodes: readonly TraceNode[],
  graph: Graph,
  bidirectional: boolean,
): Pick<Trace, 'edges' | 'edgesCut'> {
  const documents = nodes.filter(({ id }) => id >= 0);
  const byTo = byValue(documents, graph.to);
  const byFrom = byValue(bidirectional ? documents : [], graph.from);
  const leadsTo = new Map(documents.map(({ id }) => [id, new Set(graph.from.at(id))]));
  const links = (source: number, target: number): boolean =>
    graph.to.at(target).some((value) => value !== NULL_VALUE && leadsTo.get(source)?.has(value));

  const edges = new Map<string, TraceEdge>();
  const add = (edge: TraceEdge): void => {
    const key = `${edge.source} ${edge.target}`;
    if (!edges.has(key)) edges.set(key, edge);
  };
  for (const { id, parent } of nodes) {
    if (parent === undefined) continue;
    if (parent < 0 || links(parent, id)) add({ source: parent, target: id, followed: true });
    else if (links(id, parent)) add({ source: id, target: parent, followed: true });
    else add({ source: parent, target: id, followed: true, undirected: true });
  }
  const maxEdges = edges.size + SPARE_EDGES + SPARE_EDGES_PER_NODE * nodes.length;
  function addSpare(): boolean {
    for (const { id: source } of nodes.filter(({ stoppedBy }) => !stoppedBy)) {
      for (const value of leadsTo.get(source) ?? [startNode(source)]) {
        const matchedBack = source < 0 ? byFrom.get(value) : undefined;
        for (const target of [...(byTo.get(value) ?? []), ...(matchedBack ?? [])]) {
          if (edges.size >= maxEdges) return false;
          add({ source, target, followed: false });
        }
      }
    }
    return true;
  }
  const edgesCut = !addSpare();
  return { edges: markCycles(nodes, [...edges.values()]), edgesCut };
}
