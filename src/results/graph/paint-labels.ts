import { formatCount } from '../../common/wording.ts';
import { REASONS } from './describe.ts';
import type { Dot } from './figure.ts';
import type { Point, Size } from './layout.ts';
import { isOnCanvas, type PaintContext, radiusOf, strengthOf } from './paint-context.ts';

const CELL = 3;
const NARROW = 500;
const MAX_LABELS = 120;
/** Above this many visible nodes, only a few of the nearest get labels, and those may cover other nodes. */
const CROWD = 500;
const HEADING_HEIGHT = 24;

interface Box extends Point, Size {}

/** A grid that records which parts of the canvas are taken, so that labels do not overlap. */
class OccupancyGrid {
  readonly #size: Size;
  readonly #columns: number;
  readonly #taken: Uint8Array;

  constructor(size: Size) {
    this.#size = size;
    this.#columns = Math.ceil(size.width / CELL) + 1;
    this.#taken = new Uint8Array(this.#columns * (Math.ceil(size.height / CELL) + 1));
  }

  fits(box: Box): boolean {
    const { x, y, width, height } = box;
    if (x < 2 || y < 0 || x + width > this.#size.width - 2 || y + height > this.#size.height) return false;
    return this.#rowsOf(box).every((row) => !row.includes(1));
  }

  take(box: Box): void {
    for (const row of this.#rowsOf(box)) row.fill(1);
  }

  #rowsOf({ x, y, width, height }: Box): Uint8Array[] {
    const [left, right] = [x, x + width].map((edge) => Math.max(0, Math.min(this.#columns, Math.round(edge / CELL))));
    const rows: Uint8Array[] = [];
    for (let row = Math.max(0, Math.round(y / CELL)); row < Math.round((y + height) / CELL); row++) {
      rows.push(this.#taken.subarray(row * this.#columns + left, row * this.#columns + right));
    }
    return rows;
  }
}

function noteOf({ node }: Dot): string {
  if (node.stoppedBy) return REASONS[node.stoppedBy].short;
  return node.hidden > 0 ? `+${formatCount(node.hidden)}` : '';
}

const SIDES = { below: { x: 0, y: 1 }, above: { x: 0, y: -1 }, right: { x: 1, y: 0 }, left: { x: -1, y: 0 } };

/** The sides for a label, best first: away from the node's lines. */
function sidesFor(dot: Dot, { figure }: PaintContext): Point[] {
  const { below, above, right, left } = SIDES;
  if (figure.layoutName === 'layers') return dot.isLeaf ? [right, above, below, left] : [above, below, right, left];
  const angles = dot.neighbours.slice(0, 12).map(({ goal }) => Math.atan2(goal.y - dot.goal.y, goal.x - dot.goal.x));
  const crowding = ({ x, y }: Point): number =>
    Math.max(0.3, ...angles.map((to) => x * Math.cos(to) + y * Math.sin(to)));
  return [below, above, right, left].sort((a, b) => crowding(a) - crowding(b));
}

function boxFor(dot: Dot, side: Point, { width, height }: Size, frame: PaintContext): Box & { side: Point } {
  const centre = frame.at(dot);
  const gap = radiusOf(dot, frame) + (dot.node.clusterOmits ? 7 : 5);
  const x = centre.x - width / 2 + side.x * (gap + 1 + width / 2);
  const y = centre.y - height / 2 + side.y * (gap + height / 2);
  return { x: side.x === 0 ? Math.max(2, Math.min(frame.width - width - 2, x)) : x, y, width, height, side };
}

/** Paints the labels greedily where they fit, nearest nodes first, so zooming in reveals more of them. */
export function paintLabels(frame: PaintContext, hasHeadings: boolean): void {
  const { ctx, palette, figure, focus, radius } = frame;
  const isVisible = (dot: Dot): boolean => dot.presence > 0.5 && isOnCanvas(frame.at(dot), frame);
  const visible = [...figure.dots.values()].filter(isVisible);
  const grid = new OccupancyGrid(frame);
  const isCrowded = visible.length > CROWD;
  if (hasHeadings) grid.take({ x: 0, y: 0, width: frame.width, height: HEADING_HEIGHT });
  for (const dot of isCrowded ? [] : visible) {
    const { x, y } = frame.at(dot);
    grid.take({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }
  const size = frame.width < NARROW || radius < 5 ? 11 : 12;
  const [font, noteFont] = [`550 ${size}px ${palette.fontFamily}`, `450 ${size - 1.5}px ${palette.fontFamily}`];
  Object.assign(ctx, { textBaseline: 'middle', textAlign: 'left', lineJoin: 'round', lineWidth: 4 });
  ctx.strokeStyle = palette.token('graph-paper');
  const widthOf = (text: string, inFont: string): number => {
    ctx.font = inFont;
    return ctx.measureText(text).width;
  };
  const write = (text: string, inFont: string, token: string, x: number, y: number): void => {
    ctx.font = inFont;
    ctx.fillStyle = palette.token(token);
    ctx.strokeText(text, x, y);
    ctx.fillText(text, x, y);
  };

  const first = focus ? [focus.dot, ...focus.dots].filter(isVisible) : [];
  let left = isCrowded ? MAX_LABELS / 8 : MAX_LABELS;
  for (const dot of [...new Set([...first, ...visible])].slice(0, isCrowded ? MAX_LABELS / 2 : CROWD)) {
    const note = noteOf(dot);
    const [width, noteWidth] = [widthOf(dot.label, font), note ? widthOf(note, noteFont) : 0];
    const shapes = [
      ...(note ? [{ width: Math.max(width, noteWidth), height: 2 * size + 2 }] : []),
      ...(note ? [{ width: width + noteWidth + 5, height: size + 1 }] : []),
      { width, height: size + 1 },
    ];
    const sides = sidesFor(dot, frame);
    // Among narrow layers, a note anywhere but on the best side would lie over other nodes' lines.
    const candidates =
      frame.width < NARROW && figure.layoutName === 'layers'
        ? sides.flatMap((side) => shapes.map((shape) => boxFor(dot, side, shape, frame)))
        : shapes.flatMap((shape) => sides.map((side) => boxFor(dot, side, shape, frame)));
    const box =
      candidates.find((candidate) => grid.fits(candidate)) ?? (dot === focus?.dot ? candidates[0] : undefined);
    if (!box) continue;
    grid.take({ ...box, x: box.x - 3, width: box.width + 6 });
    ctx.globalAlpha = strengthOf(dot, frame);
    const isStacked = box.height > 2 * size;
    const top = box.y + size / 2 + 1;
    // The two lines of a stack are flush with the side that faces the node.
    const leftOf = (lineWidth: number): number =>
      box.x + (isStacked ? ((box.width - lineWidth) * (1 - box.side.x)) / 2 : 0);
    write(dot.label, font, dot.node.stoppedBy ? 'text-muted' : 'text', leftOf(width), top);
    if (isStacked) write(note, noteFont, 'text-muted', leftOf(noteWidth), top + size + 1);
    else if (box.width > width) write(note, noteFont, 'text-muted', box.x + box.width - noteWidth, top);
    if (--left <= 0) return;
  }
}
