import type { Picture } from '../../engine/graph/picture.ts';
import type { Point } from './layout.ts';
import { type LegendKey, legendEntries } from './legend-entries.ts';
import { circle, diamond } from './paint.ts';
import type { Palette } from './palette.ts';

const MARGIN = 14;
const LINE_HEIGHT = 20;
const MARK_WIDTH = 18;
const WORD_GAP = 5;
const ENTRY_GAP = 14;

function paintMark(ctx: CanvasRenderingContext2D, { kind, colour }: LegendKey, at: Point, palette: Palette): void {
  const stroke = (token: string, dashes: number[]): void => {
    Object.assign(ctx, { strokeStyle: palette.token(token), lineWidth: 1.6 });
    ctx.setLineDash(dashes);
    ctx.stroke();
  };
  ctx.fillStyle = palette.resolve(colour ?? (kind === 'start' ? 'var(--text)' : 'var(--text-muted)'));
  if (kind === 'cycle' || kind === 'shared') {
    ctx.beginPath();
    ctx.moveTo(at.x - MARK_WIDTH / 2, at.y);
    ctx.lineTo(at.x + MARK_WIDTH / 2 - 3, at.y);
    if (kind === 'cycle') stroke('graph-cycle', [5, 4]);
    else stroke('text-muted', [2, 2]);
    return;
  }
  if (kind === 'start') diamond(ctx, at, 5.5);
  else circle(ctx, at, kind === 'omitted' ? 3.5 : 5);
  if (kind === 'stopped') stroke('text-muted', [2, 3]);
  else ctx.fill();
  if (kind !== 'omitted') return;
  circle(ctx, at, 6);
  stroke('graph-omitted', []);
}

/** Copies a drawing that was made at `scale`, and adds its legend under it. */
export function withLegend(
  drawing: HTMLCanvasElement,
  scale: number,
  picture: Picture,
  palette: Palette,
): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  const ctx = canvas.getContext('2d');
  if (!ctx) return drawing;
  const font = `11.5px ${palette.fontFamily}`;
  ctx.font = font;

  let [x, y] = [MARGIN, drawing.height / scale + LINE_HEIGHT / 2];
  const words = legendEntries(picture).flatMap(({ heading, keys }) => {
    const parts = [
      ...(heading ? [{ label: heading, key: undefined }] : []),
      ...keys.map((key) => ({ label: key.label, key })),
    ];
    const widths = parts.map(({ label, key }) => (key ? MARK_WIDTH : 0) + ctx.measureText(label).width + WORD_GAP);
    const end = widths.reduce((sum, width) => sum + width, x);
    if (x > MARGIN && end > drawing.width / scale) [x, y] = [MARGIN, y + LINE_HEIGHT];
    const placed = parts.map((part, index) => {
      x += widths[index];
      return { ...part, x: x - widths[index], y };
    });
    x += ENTRY_GAP;
    return placed;
  });

  Object.assign(canvas, { width: drawing.width, height: Math.round((y + MARGIN) * scale) });
  ctx.fillStyle = palette.token('graph-paper');
  ctx.fillRect(0, 0, canvas.width, canvas.height);
  ctx.drawImage(drawing, 0, 0);
  ctx.scale(scale, scale);
  Object.assign(ctx, { font, textBaseline: 'middle' });
  for (const { label, key, x, y } of words) {
    if (key) paintMark(ctx, key, { x: x + MARK_WIDTH / 2 - 1, y }, palette);
    ctx.fillStyle = palette.token('text-muted');
    ctx.fillText(label, x + (key ? MARK_WIDTH : 0), y);
  }
  return canvas;
}
