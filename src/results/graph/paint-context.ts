import type { Dot, Figure, Line } from './figure.ts';
import type { Point, Size } from './layout.ts';
import type { Palette } from './palette.ts';

/** All that is needed to paint one frame. Zoom moves nodes apart; it does not magnify labels or lines. */
export interface PaintContext extends Size {
  readonly ctx: CanvasRenderingContext2D;
  readonly figure: Figure;
  readonly palette: Palette;
  readonly radius: number;
  /** Where a node is on screen. */
  at(point: Point): Point;
  readonly selected?: Dot;
  /** The highlighted neighbourhood of the hovered or selected node. A selection also dims the rest. */
  readonly focus?: { readonly dot: Dot; readonly dots: ReadonlySet<Dot>; readonly lines: ReadonlySet<Line> };
}

export function isOnCanvas({ x, y }: Point, { width, height }: Size): boolean {
  return x > -30 && y > -30 && x < width + 30 && y < height + 30;
}

export const strengthOf = (dot: Dot, { focus, selected }: PaintContext): number =>
  dot.presence * (selected && focus && !focus.dots.has(dot) ? 0.28 : 1);

/** A node's radius in pixels. Start values have a minimum, so that they stay easy to find in a crowd. */
export const radiusOf = ({ node }: Dot, { radius }: PaintContext): number =>
  node.id < 0 ? Math.max(radius, 4) : radius;
