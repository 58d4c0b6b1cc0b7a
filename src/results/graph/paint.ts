import { depthName } from './describe.ts';
import type { Dot } from './figure.ts';
import type { Point } from './layout.ts';
import { isOnCanvas, type PaintContext, radiusOf, strengthOf } from './paint-context.ts';
import { paintLabels } from './paint-labels.ts';
import { MANY_LINES, paintLines } from './paint-lines.ts';

const MIN_LANE_WIDTH = 44;

export function circle(ctx: CanvasRenderingContext2D, { x, y }: Point, radius: number): void {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

export function diamond(ctx: CanvasRenderingContext2D, { x, y }: Point, radius: number): void {
  ctx.beginPath();
  ctx.moveTo(x, y - radius);
  ctx.lineTo(x + radius, y);
  ctx.lineTo(x, y + radius);
  ctx.lineTo(x - radius, y);
  ctx.closePath();
}

/** Paints a tinted lane with a heading for each depth. Returns whether they were wide enough to paint. */
function paintLanes(frame: PaintContext): boolean {
  const { ctx, palette, figure } = frame;
  const firsts = new Map<number, Dot>();
  for (const dot of figure.dots.values()) if (!firsts.has(dot.node.depth)) firsts.set(dot.node.depth, dot);
  const [first, second] = firsts.values();
  const width = second ? frame.at(second).x - frame.at(first).x : 0;
  if (width < MIN_LANE_WIDTH) return false;
  Object.assign(ctx, { font: `600 10.5px ${palette.fontFamily}`, textAlign: 'center', textBaseline: 'middle' });
  for (const [depth, dot] of firsts) {
    const { x } = frame.at(dot);
    if (depth < 0 || depth > figure.picture.deepest || x < -width || x > frame.width + width) continue;
    ctx.fillStyle = palette.resolve(dot.colour);
    ctx.globalAlpha = 0.055 * dot.presence;
    ctx.beginPath();
    ctx.roundRect(x - width / 2 + 2, 6, width - 4, frame.height - 12, 10);
    ctx.fill();
    ctx.globalAlpha = dot.presence;
    ctx.fillStyle = palette.token('text-muted');
    ctx.fillText(depthName(depth), x, 19);
  }
  return true;
}

function paintDot(dot: Dot, frame: PaintContext): void {
  const { ctx, palette } = frame;
  const { node } = dot;
  const centre = frame.at(dot);
  if (dot.presence < 0.02 || !isOnCanvas(centre, frame)) return;
  const radius = radiusOf(dot, frame) * (0.4 + 0.6 * dot.presence);
  const strength = strengthOf(dot, frame);
  const colour = node.stoppedBy ? palette.token('text-muted') : palette.resolve(dot.colour);
  const isLarge = radius >= 4;
  const fill = (style: string, alpha: number, size: number): void => {
    ctx.globalAlpha = alpha;
    ctx.fillStyle = style;
    if (node.id < 0) diamond(ctx, centre, size * 1.15);
    else circle(ctx, centre, size);
    ctx.fill();
  };
  const ring = (style: string, alpha: number, size: number, width: number): void => {
    ctx.globalAlpha = alpha;
    ctx.strokeStyle = style;
    ctx.lineWidth = width;
    circle(ctx, centre, size);
    ctx.stroke();
  };

  if (isLarge) fill(palette.token('graph-paper'), dot.presence, radius);
  if (node.stoppedBy) {
    if (isLarge) ctx.setLineDash([2, 3]);
    ring(colour, strength * 0.75, radius - 0.5, isLarge ? 1.3 : 0.5);
    if (isLarge) ctx.setLineDash([]);
  } else {
    if (isLarge && !node.clusterOmits) fill(colour, strength * 0.18, radius * 1.5);
    fill(colour, strength, radius);
  }
  if (node.clusterOmits) {
    ring(
      palette.token('graph-omitted'),
      strength * (isLarge ? 1 : 0.6),
      radius + (isLarge ? 3 : 1),
      isLarge ? 1.6 : 0.5,
    );
  }
  if (dot === frame.selected) ring(palette.token('text'), dot.presence, radius + 6, 1.6);
}

/** Paints one frame, and returns whether it had so many lines that it is worth caching. */
export function paint(frame: PaintContext, isDraft: boolean): boolean {
  const { ctx, figure } = frame;
  ctx.globalAlpha = 1;
  ctx.fillStyle = frame.palette.token('graph-paper');
  ctx.fillRect(0, 0, frame.width, frame.height);
  const hasLanes = figure.layoutName === 'layers' && paintLanes(frame);
  const lines = paintLines(frame, isDraft);
  for (const dot of [...figure.dots.values()].reverse()) paintDot(dot, frame);
  paintLabels(frame, hasLanes);
  return lines > MANY_LINES;
}
