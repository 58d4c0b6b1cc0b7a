import { componentsOf } from './cycles.ts';
import { type Graph, type Lists, NULL_VALUE } from './graph.ts';
import { startNode, type Trace, type TraceEdge, type TraceNode } from './picture.ts';

/** Documents that share values can have an edge for every pair, so those that were not followed have a budget. */
const SPARE_EDGES = 500;
const SPARE_EDGES_PER_NODE = 2;

/** An edge closes a cycle if it lies on one, and leads to a node that the search came to no later than its source. */
function markCycles(nodes: readonly TraceNode[], edges: readonly TraceEdge[]): TraceEdge[] {
  const places = new Map(nodes.toSorted((a, b) => a.depth - b.depth).map(({ id }, place) => [id, place]));
  const ends = edges.map(({ source, target }) => [places.get(source) ?? 0, places.get(target) ?? 0] as const);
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

function byValue(documents: readonly TraceNode[], values: Lists): Map<number, number[]> {
  const found = new Map<number, number[]>();
  for (const { id } of documents) {
    for (const value of values.at(id)) if (value !== NULL_VALUE && !found.get(value)?.push(id)) found.set(value, [id]);
  }
  return found;
}

/** The edges between drawn nodes. Each points from a document's `from` to another's `to`, however it was walked. */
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
  const most = edges.size + SPARE_EDGES + SPARE_EDGES_PER_NODE * nodes.length;
  function addSpare(): boolean {
    for (const { id: source } of nodes.filter(({ stoppedBy }) => !stoppedBy)) {
      for (const value of leadsTo.get(source) ?? [startNode(source)]) {
        const matchedBack = source < 0 ? byFrom.get(value) : undefined;
        for (const target of [...(byTo.get(value) ?? []), ...(matchedBack ?? [])]) {
          if (edges.size >= most) return false;
          add({ source, target, followed: false });
        }
      }
    }
    return true;
  }
  const edgesCut = !addSpare();
  return { edges: markCycles(nodes, [...edges.values()]), edgesCut };
}
