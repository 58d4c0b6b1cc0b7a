import { depthName } from './describe.ts';
import type { Dot } from './figure.ts';
import type { Point } from './layout.ts';
import { isOnCanvas, type PaintContext, radiusOf, strengthOf } from './paint-context.ts';
import { paintLabels } from './paint-labels.ts';
import { MANY_LINES, paintLines } from './paint-lines.ts';

const NARROWEST_LANE = 44;

export function circle(pen: CanvasRenderingContext2D, { x, y }: Point, radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

export function diamond(pen: CanvasRenderingContext2D, { x, y }: Point, radius: number): void {
  pen.beginPath();
  pen.moveTo(x, y - radius);
  pen.lineTo(x + radius, y);
  pen.lineTo(x, y + radius);
  pen.lineTo(x - radius, y);
  pen.closePath();
}

/** A tinted lane with a heading for each depth. Says whether there was room for them. */
function paintLanes(sheet: PaintContext): boolean {
  const { pen, palette, figure } = sheet;
  const firsts = new Map<number, Dot>();
  for (const dot of figure.dots.values()) if (!firsts.has(dot.node.depth)) firsts.set(dot.node.depth, dot);
  const [first, second] = firsts.values();
  const width = second ? sheet.at(second).x - sheet.at(first).x : 0;
  if (width < NARROWEST_LANE) return false;
  Object.assign(pen, { font: `600 10.5px ${palette.fontFamily}`, textAlign: 'center', textBaseline: 'middle' });
  for (const [depth, dot] of firsts) {
    const { x } = sheet.at(dot);
    if (depth < 0 || depth > figure.picture.deepest || x < -width || x > sheet.width + width) continue;
    pen.fillStyle = palette.resolve(dot.colour);
    pen.globalAlpha = 0.055 * dot.presence;
    pen.beginPath();
    pen.roundRect(x - width / 2 + 2, 6, width - 4, sheet.height - 12, 10);
    pen.fill();
    pen.globalAlpha = dot.presence;
    pen.fillStyle = palette.token('text-muted');
    pen.fillText(depthName(depth), x, 19);
  }
  return true;
}

function paintDot(dot: Dot, sheet: PaintContext): void {
  const { pen, palette } = sheet;
  const { node } = dot;
  const centre = sheet.at(dot);
  if (dot.presence < 0.02 || !isOnCanvas(centre, sheet)) return;
  const radius = radiusOf(dot, sheet) * (0.4 + 0.6 * dot.presence);
  const strength = strengthOf(dot, sheet);
  const colour = node.stoppedBy ? palette.token('text-muted') : palette.resolve(dot.colour);
  const isLarge = radius >= 4;
  const fill = (style: string, alpha: number, size: number): void => {
    pen.globalAlpha = alpha;
    pen.fillStyle = style;
    if (node.id < 0) diamond(pen, centre, size * 1.15);
    else circle(pen, centre, size);
    pen.fill();
  };
  const ring = (style: string, alpha: number, size: number, width: number): void => {
    pen.globalAlpha = alpha;
    pen.strokeStyle = style;
    pen.lineWidth = width;
    circle(pen, centre, size);
    pen.stroke();
  };

  if (isLarge) fill(palette.token('graph-paper'), dot.presence, radius);
  if (node.stoppedBy) {
    if (isLarge) pen.setLineDash([2, 3]);
    ring(colour, strength * 0.75, radius - 0.5, isLarge ? 1.3 : 0.5);
    if (isLarge) pen.setLineDash([]);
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
  if (dot === sheet.selected) ring(palette.token('text'), dot.presence, radius + 6, 1.6);
}

/** Says whether the frame was a heavy one. */
export function paint(sheet: PaintContext, hurried: boolean): boolean {
  const { pen, figure } = sheet;
  pen.globalAlpha = 1;
  pen.fillStyle = sheet.palette.token('graph-paper');
  pen.fillRect(0, 0, sheet.width, sheet.height);
  const hasLanes = figure.layoutName === 'layers' && paintLanes(sheet);
  const lines = paintLines(sheet, hurried);
  for (const dot of [...figure.dots.values()].reverse()) paintDot(dot, sheet);
  paintLabels(sheet, hasLanes);
  return lines > MANY_LINES;
}
