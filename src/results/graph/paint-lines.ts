import type { Line } from './figure.ts';
import type { Point } from './layout.ts';
import { type PaintContext, radiusOf } from './paint-context.ts';

/** Past this many, lines are hairlines without dashes, which a canvas draws several times faster. */
export const MANY_LINES = 600;

type Curve = readonly [Point, Point, Point, Point];

function curveOf({ edge, from, to }: Line, frame: PaintContext): Curve {
  const [a, d] = [frame.at(from), frame.at(to)];
  if (from === to) {
    const reach = frame.radius * 2 + 16;
    return [a, { x: a.x + reach, y: a.y - reach * 1.3 }, { x: a.x - reach, y: a.y - reach * 1.3 }, d];
  }
  const [dx, dy] = [d.x - a.x, d.y - a.y];
  if (frame.figure.layoutName === 'layers' && from.node.depth !== to.node.depth && !edge.closesCycle) {
    return [a, { x: a.x + dx * 0.55, y: a.y }, { x: d.x - dx * 0.55, y: d.y }, d];
  }
  // Every line bends to the same side of its direction, so two that join the same nodes stay apart.
  const bend = Math.min(edge.followed ? 0.07 : 0.2, 60 / (Math.hypot(dx, dy) || 1));
  const along = (share: number): Point => ({ x: a.x + dx * share + dy * bend, y: a.y + dy * share - dx * bend });
  return [a, along(0.3), along(0.7), d];
}

function shortened(end: Point, towards: Point, by: number): Point {
  const share = by / (Math.hypot(towards.x - end.x, towards.y - end.y) || 1);
  return { x: end.x + (towards.x - end.x) * share, y: end.y + (towards.y - end.y) * share };
}

function paintArrowhead(ctx: CanvasRenderingContext2D, tip: Point, base: Point): void {
  const [dx, dy] = [(tip.x - base.x) * 0.48, (tip.y - base.y) * 0.48];
  ctx.beginPath();
  ctx.moveTo(tip.x, tip.y);
  ctx.lineTo(base.x + dy, base.y - dx);
  ctx.lineTo(base.x - dy, base.y + dx);
  ctx.fill();
}

function opacityOf({ edge, from, to }: Line, isFine: boolean): number {
  if (isFine) return edge.followed ? 0.8 : 0.05;
  return from.node.stoppedBy || to.node.stoppedBy || !(edge.followed || edge.closesCycle) ? 0.5 : 0.75;
}

function paintLine(line: Line, frame: PaintContext, isCrowded: boolean): boolean {
  const { ctx, palette, focus, width, height, radius } = frame;
  const { edge, from, to } = line;
  const presence = Math.min(from.presence, to.presence);
  const curve = curveOf(line, frame);
  const isOutside =
    curve.every(({ x }) => x < 0) ||
    curve.every(({ x }) => x > width) ||
    curve.every(({ y }) => y < 0) ||
    curve.every(({ y }) => y > height);
  if (presence < 0.02 || isOutside) return false;

  const stopped = from.node.stoppedBy ?? to.node.stoppedBy;
  const isLit = focus?.lines.has(line) ?? false;
  const isFine = isCrowded && !isLit;
  const later = from.node.depth > to.node.depth ? from : to;
  const token = stopped ? 'text-muted' : edge.closesCycle ? 'graph-cycle' : edge.followed ? undefined : 'text-muted';
  const colour = token ? palette.token(token) : palette.resolve(later.colour);
  const usual = opacityOf(line, isFine);
  ctx.globalAlpha = presence * (isLit ? 1 : frame.selected ? usual * 0.22 : usual);
  ctx.strokeStyle = colour;
  ctx.lineWidth = isFine ? (edge.followed && radius >= 3 ? 1 : 0.5) : isLit ? 2 : edge.followed && !stopped ? 1.7 : 1.2;
  ctx.setLineDash(isFine ? [] : stopped || edge.undirected ? [1, 4] : edge.closesCycle ? [5, 4] : []);

  const [a, b, c, d] = curve;
  const head = edge.undirected || (radius < 3 && !isLit) ? 0 : Math.min(7, radius + 1);
  const gap = radiusOf(to, frame) + (head > 0 ? 3.5 : 0);
  const end = shortened(d, c, gap + head);
  ctx.beginPath();
  ctx.moveTo(a.x, a.y);
  if (isFine && !edge.followed) ctx.lineTo(end.x, end.y);
  else ctx.bezierCurveTo(b.x, b.y, c.x, c.y, end.x, end.y);
  ctx.stroke();
  ctx.fillStyle = colour;
  if (head > 0) paintArrowhead(ctx, shortened(d, c, gap), end);
  return true;
}

/**
 * Paints the edges and returns how many it painted. `isDraft` leaves out those of a crowded figure that the search did
 * not follow.
 */
export function paintLines(frame: PaintContext, isDraft: boolean): number {
  const { lines } = frame.figure;
  const isCrowded = lines.length > MANY_LINES;
  frame.ctx.lineCap = isCrowded ? 'butt' : 'round';
  let painted = 0;
  for (const line of lines) {
    const isWanted = line.edge.followed || !(isDraft && isCrowded) || frame.focus?.lines.has(line);
    if (isWanted && paintLine(line, frame, isCrowded)) painted++;
  }
  frame.ctx.setLineDash([]);
  return painted;
}
