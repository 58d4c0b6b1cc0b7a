import type { Picture, TraceEdge, TraceNode } from '../../engine/graph/picture.ts';
import { depthColour, isShownAt, labelText } from './describe.ts';
import { fitted, type GraphLayout, LAYOUTS, type LayoutName, type Point, type Size } from './layout.ts';

const MAX_LANE_WIDTH = 300;

/** An animated node, which moves towards `goal`. `x` and `y` are pixels before any pan or zoom. */
export interface Dot extends Point {
  readonly node: TraceNode;
  readonly label: string;
  readonly colour: string;
  readonly parent?: Dot;
  readonly neighbours: Dot[];
  isLeaf: boolean;
  /** How far the node has faded in, from 0, before the replay has come to it, to 1. */
  presence: number;
  goal: Point;
}

export interface Line {
  readonly edge: TraceEdge;
  readonly from: Dot;
  readonly to: Dot;
}

/** A picture laid out and in motion. It knows nothing of the screen but its size. */
export class Figure {
  readonly picture: Picture;
  readonly layoutName: LayoutName;
  readonly dots = new Map<number, Dot>();
  readonly lines: readonly Line[];
  /** The usual distance between neighbours, in pixels. */
  spacing = 0;
  /** The zoom past which layers would only drift apart. */
  widestZoom = Number.POSITIVE_INFINITY;
  readonly #layout: GraphLayout;
  #settled: boolean;

  /** Lays out a picture. Nodes that `earlier` had start from where they were, and new ones from their parents. */
  constructor(picture: Picture, layoutName: LayoutName, earlier?: Figure) {
    this.picture = picture;
    this.layoutName = layoutName;
    const sameShape = earlier?.layoutName === layoutName && hasSameNodes(earlier.picture, picture);
    this.#layout = sameShape ? earlier.#layout : LAYOUTS[layoutName](picture);
    this.#settled = sameShape && earlier.#settled;
    for (const [index, node] of picture.nodes.entries()) {
      const parent = node.parent === undefined ? undefined : this.dots.get(node.parent);
      const known = earlier?.dots.get(node.id);
      const { x, y } = known ?? parent ?? { x: Number.NaN, y: Number.NaN };
      const [label, colour] = [labelText(picture.labels[index]), depthColour(node.depth, picture.deepest)];
      const presence = known?.presence ?? 0;
      this.dots.set(node.id, {
        node,
        label,
        colour,
        parent,
        neighbours: [],
        isLeaf: true,
        presence,
        x,
        y,
        goal: { x, y },
      });
      if (parent) parent.isLeaf = false;
    }
    this.lines = picture.edges.flatMap((edge) => {
      const [from, to] = [this.dots.get(edge.source), this.dots.get(edge.target)];
      return from && to ? [{ edge, from, to }] : [];
    });
    for (const { from, to } of this.lines) {
      from.neighbours.push(to);
      to.neighbours.push(from);
    }
  }

  /**
   * Runs the layout for about `milliseconds`, and moves each node the fraction `share` of its way. Returns whether all
   * is at rest.
   */
  advance(size: Size, level: number, share: number, milliseconds: number): boolean {
    const until = performance.now() + milliseconds;
    while (!this.#settled && performance.now() < until) this.#settled = !this.#layout.step();
    const positions = fitted(this.#layout, size);
    let atRest = this.#settled;
    for (const [index, dot] of [...this.dots.values()].entries()) {
      const shown = isShownAt(level, dot.node, this.picture);
      dot.goal = shown || !dot.parent ? positions[index] : dot.parent.goal;
      if (Number.isNaN(dot.x)) ({ x: dot.x, y: dot.y } = dot.parent ?? dot.goal);
      const [dx, dy, dp] = [dot.goal.x - dot.x, dot.goal.y - dot.y, Number(shown) - dot.presence];
      const arrived = Math.abs(dx) + Math.abs(dy) < 0.3 && Math.abs(dp) < 0.01;
      const step = arrived ? 1 : share;
      dot.x += dx * step;
      dot.y += dy * step;
      dot.presence += dp * step;
      atRest &&= arrived;
    }
    this.spacing = this.#spacingOf(positions, size);
    if (this.layoutName === 'layers' && positions.length > 1) {
      const lane =
        (positions[positions.length - 1].x - positions[0].x) / (this.picture.nodes[positions.length - 1].depth + 1);
      this.widestZoom = lane > 0 ? Math.max(1, MAX_LANE_WIDTH / lane) : 1;
    }
    return atRest;
  }

  /** Collects a node, its neighbours and its path from the start, with the lines between them. */
  around(id: number): { dots: Set<Dot>; lines: Set<Line> } {
    const path = new Set<Dot>();
    for (let dot = this.dots.get(id); dot; dot = dot.parent) path.add(dot);
    const lines = this.lines.filter(
      ({ edge, from, to }) =>
        edge.source === id || edge.target === id || (edge.followed && path.has(from) && path.has(to)),
    );
    return { dots: new Set([...path, ...lines.flatMap(({ from, to }) => [from, to])]), lines: new Set(lines) };
  }

  #spacingOf(positions: readonly Point[], { width, height }: Size): number {
    const even = Math.sqrt((width * height) / positions.length) / 2.4;
    if (this.layoutName === 'force') return even;
    const counts = new Map<number, number>();
    for (const { depth } of this.picture.nodes) counts.set(depth, (counts.get(depth) ?? 0) + 1);
    return Math.min(even, width / counts.size, (0.9 * height) / Math.max(...counts.values()));
  }
}

function hasSameNodes(a: Picture, b: Picture): boolean {
  const same = ({ id, depth, parent }: TraceNode, other: TraceNode): boolean =>
    id === other.id && depth === other.depth && parent === other.parent;
  return a.nodes.length === b.nodes.length && a.nodes.every((node, index) => same(node, b.nodes[index]));
}
