import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { hierarchy, tree } from 'd3-hierarchy';
import type { Trace } from '../../engine/graph/picture.ts';

export type LayoutName = 'layers' | 'force';

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface GraphLayout {
  /** The position of each node, in the layout's own units. */
  readonly points: readonly Point[];
  /** Whether the layout, which is wider than tall, may be turned upright in a tall box. */
  readonly mayTurn?: boolean;
  /** The pixels at the top that no node may be in. */
  readonly headroom?: number;
  /** Improves the points a little, and says whether there is more to do. */
  step(): boolean;
  /** Chooses the pixels per unit on each axis, given the most that would fit. */
  scale(max: Point): Point;
}

const LINK_LENGTH = 40;
const SMALL_GRAPH = 300;
/** The pixels kept free for a lane's heading, and for the halo of a node under it. */
const LANE_HEADROOM = 40;

/**
 * Chooses the default layout. A search that nearly always came to a document by its only edge has walked a hierarchy,
 * which suits layers.
 */
export function suitedLayout({ nodes, edges }: Trace): LayoutName {
  return edges.filter(({ followed }) => !followed).length > nodes.length / 8 ? 'force' : 'layers';
}

/** A tidy tree of the edges that were followed: `x` is the depth, and neighbours are 1 apart in `y`. */
function tidyPoints({ nodes }: Trace): Point[] {
  const children = new Map<number | undefined, number[]>();
  for (const [index, { parent }] of nodes.entries()) {
    if (!children.get(parent)?.push(index)) children.set(parent, [index]);
  }
  const root = hierarchy(-1, (index) => children.get(nodes[index]?.id));
  const placed = tree<number>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.35))(root);
  const points = nodes.map(({ depth }) => ({ x: depth, y: 0 }));
  for (const { data, x } of placed) if (data >= 0) points[data].y = x;
  return points;
}

function layers(trace: Trace): GraphLayout {
  return {
    points: tidyPoints(trace),
    headroom: LANE_HEADROOM,
    step: () => false,
    scale: ({ x, y }) => ({ x: Math.min(x, 190), y: Math.min(y, 64) }),
  };
}

/**
 * A force-directed layout. It starts from the tree bent into rings, which leaves few edges to untangle and gives the
 * same picture each time.
 */
function force(trace: Trace): GraphLayout {
  const tidy = tidyPoints(trace);
  const turn = tidy.reduce((max, { y }) => Math.max(max, Math.abs(y)), 0) * 2 + 1;
  const ring = Math.max(LINK_LENGTH, (12 * Math.sqrt(tidy.length) * 2) / (trace.deepest + 2));
  const points = tidy.map(({ x, y }, index) => {
    const [radius, angle] = [(x + 1.2) * ring, (2 * Math.PI * y) / turn];
    return { id: trace.nodes[index].id, x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  const small = points.length <= SMALL_GRAPH;
  // In a large network the edges that were not followed would pull everything into one ball.
  const links = trace.edges
    .filter(({ source, target, followed }) => source !== target && (small || followed))
    .map((edge) => ({ ...edge }));
  const link = forceLink<(typeof points)[number], (typeof links)[number]>(links).id(({ id }) => id);
  const simulation = forceSimulation(points)
    .stop()
    .alphaDecay(small ? 0.015 : 0.06)
    .alphaMin(small ? 0.001 : 0.02)
    .force('link', link.distance(small ? LINK_LENGTH : LINK_LENGTH / 2))
    .force(
      'charge',
      forceManyBody()
        .strength(small ? -260 : -40)
        .theta(small ? 0.8 : 1.4),
    )
    .force('x', forceX().strength(0.025))
    .force('y', forceY().strength(0.07));
  return {
    points,
    mayTurn: true,
    step: () => simulation.tick().alpha() > simulation.alphaMin(),
    scale({ x, y }) {
      const even = Math.min(x, y, 2);
      return { x: Math.min(x, even * 1.7), y: Math.min(y, even * 1.7) };
    },
  };
}

export const LAYOUTS: Record<LayoutName, (trace: Trace) => GraphLayout> = { layers, force };

/** Scales a layout's points to fill a box, with margins for labels. */
export function fitted(layout: GraphLayout, { width, height }: Size): Point[] {
  const margin = { x: Math.min(104, width / 9), y: Math.min(44, height / 9) };
  const above = Math.max(margin.y, layout.headroom ?? 0);
  const tall = Math.max(1, height - above - margin.y);
  const points =
    layout.mayTurn && height > 1.3 * width ? layout.points.map(({ x, y }) => ({ x: y, y: x })) : layout.points;
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [[left, right], [top, bottom]] = [xs, ys].map((values) => [
    values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY),
    values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY),
  ]);
  const scale = layout.scale({
    x: (width - 2 * margin.x) / (right - left),
    y: tall / (bottom - top),
  });
  return points.map(({ x, y }) => ({
    x: width / 2 + (x - (left + right) / 2) * scale.x,
    y: above + tall / 2 + (y - (top + bottom) / 2) * scale.y,
  }));
}
