import type { Picture } from '../../engine/graph/picture.ts';
import { Camera } from './camera.ts';
import { type Dot, Figure } from './figure.ts';
import { FrameSnapshot } from './frame-snapshot.ts';
import type { LayoutName, Size } from './layout.ts';
import { paint } from './paint.ts';
import type { PaintContext } from './paint-context.ts';
import { onThemeChange, Palette } from './palette.ts';
import { withLegend } from './with-legend.ts';

export interface SceneState {
  readonly picture: Picture;
  readonly layout: LayoutName;
  readonly level: number;
  readonly selected?: number;
}

const EASING_MILLISECONDS = 110;
const LAYOUT_MILLISECONDS_PER_FRAME = 6;
/** How long after a gesture a crowded figure is painted in full again. */
const CALM_MILLISECONDS = 150;
const HIT_RADIUS_PIXELS = 18;
const EXPORT_SCALE = 2;

/** Keeps a canvas showing a figure, and handles the pointer. It paints only while something changes. */
export class GraphScene {
  readonly camera: Camera;
  readonly #canvas: HTMLCanvasElement;
  readonly #ended = new AbortController();
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  #palette: Palette;
  #size: Size = { width: 0, height: 0 };
  #snapshot?: FrameSnapshot;
  #showing?: SceneState;
  #figure?: Figure;
  #hovered?: number;
  /** The node to bring into view once the figure is at rest. Selecting a node can open a panel and so move them all. */
  #toReveal?: number;
  #frame = 0;
  #painted = 0;
  #moved = 0;
  #atRest = false;

  constructor(canvas: HTMLCanvasElement, onSelect: (id: number | undefined) => void) {
    const { signal } = this.#ended;
    this.#canvas = canvas;
    this.#palette = new Palette(canvas);
    this.camera = new Camera(canvas, () => {
      this.#moved = performance.now();
      this.#requestFrame();
    });
    canvas.addEventListener('click', (event) => onSelect(this.#nodeAt(event)), { signal });
    canvas.addEventListener('pointerleave', () => this.#setHovered(undefined), { signal });
    const hover = (event: PointerEvent): void => {
      if (event.pointerType === 'mouse' && event.buttons === 0) this.#setHovered(this.#nodeAt(event));
    };
    canvas.addEventListener('pointermove', hover, { signal });
    const resizes = new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: contentRect.width, height: contentRect.height };
      this.#invalidate();
    });
    resizes.observe(canvas);
    signal.addEventListener('abort', () => resizes.disconnect());
    const recolour = (): void => {
      this.#palette = new Palette(canvas);
      this.#invalidate();
    };
    onThemeChange(canvas, recolour, signal);
    document.fonts.addEventListener('loadingdone', recolour, { signal });
  }

  show(showing: SceneState): void {
    const before = this.#showing;
    this.#showing = showing;
    if (showing.picture !== before?.picture || showing.layout !== before.layout) {
      this.#figure = new Figure(showing.picture, showing.layout, this.#figure);
      if (showing.layout !== before?.layout || showing.picture.source?.id !== before.picture.source?.id)
        this.camera.fit();
    }
    if (showing.selected !== before?.selected) this.#toReveal = showing.selected;
    this.#invalidate();
  }

  /** Zooms around the selected node, if there is one. */
  zoomBy(factor: number): void {
    this.camera.zoomBy(factor, this.#dot(this.#showing?.selected));
  }

  /** Renders what is on screen as a PNG, at twice the size and with its legend. */
  toPng(): Promise<Blob | null> {
    const canvas = document.createElement('canvas');
    this.#paint(canvas, EXPORT_SCALE, false);
    const image = this.#figure ? withLegend(canvas, EXPORT_SCALE, this.#figure.picture, this.#palette) : canvas;
    return new Promise((resolve) => image.toBlob(resolve));
  }

  dispose(): void {
    this.#ended.abort();
    cancelAnimationFrame(this.#frame);
    this.camera.dispose();
  }

  #dot(id: number | undefined): Dot | undefined {
    return id === undefined ? undefined : this.#figure?.dots.get(id);
  }

  #reveal(): void {
    const dot = this.#dot(this.#toReveal);
    this.#toReveal = undefined;
    if (dot) this.camera.reveal(dot);
  }

  #nodeAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    let [nearest, minDistance]: [number | undefined, number] = [undefined, HIT_RADIUS_PIXELS];
    for (const dot of this.#figure?.dots.values() ?? []) {
      const { x, y } = this.camera.at(dot);
      const distance = Math.hypot(x - offsetX, y - offsetY);
      if (dot.presence > 0.5 && distance < minDistance) [nearest, minDistance] = [dot.node.id, distance];
    }
    return nearest;
  }

  #setHovered(id: number | undefined): void {
    if (id === this.#hovered) return;
    this.#hovered = id;
    this.#moved = performance.now();
    this.#snapshot = undefined;
    this.#canvas.style.cursor = id === undefined ? '' : 'pointer';
    this.#requestFrame();
  }

  #invalidate(): void {
    this.#atRest = false;
    this.#snapshot = undefined;
    this.#requestFrame();
  }

  #requestFrame(): void {
    this.#canvas.ariaBusy = 'true';
    this.#frame ||= requestAnimationFrame((now) => this.#tick(now));
  }

  #tick(now: number): void {
    this.#frame = 0;
    if (!this.#figure || !this.#showing || this.#size.width === 0 || this.#size.height === 0) return;
    const share = this.#reducedMotion.matches
      ? 1
      : 1 - Math.exp(-Math.min(now - this.#painted, 50) / EASING_MILLISECONDS);
    this.#painted = now;
    this.#atRest ||= this.#figure.advance(this.#size, this.#showing.level, share, LAYOUT_MILLISECONDS_PER_FRAME);
    if (this.#atRest) this.#reveal();
    const isDraft = !this.#atRest || performance.now() - this.#moved < CALM_MILLISECONDS;
    this.camera.maxScaleX = this.#figure.widestZoom;
    if (isDraft && this.#snapshot) this.#snapshot.paint(this.#canvas, this.camera.view);
    else {
      const isHeavy = this.#paint(this.#canvas, devicePixelRatio, isDraft);
      this.#snapshot = isHeavy && this.#atRest ? new FrameSnapshot(this.#canvas, this.camera.view) : undefined;
    }
    if (isDraft) this.#requestFrame();
    else this.#canvas.ariaBusy = 'false';
  }

  #paint(canvas: HTMLCanvasElement, scale: number, isDraft: boolean): boolean {
    const figure = this.#figure;
    const [width, height] = [Math.round(this.#size.width * scale), Math.round(this.#size.height * scale)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const ctx = canvas.getContext('2d');
    if (!ctx || !figure) return false;
    ctx.setTransform(scale, 0, 0, scale, 0, 0);
    const selected = this.#dot(this.#showing?.selected);
    const dot = this.#dot(this.#hovered) ?? selected;
    const focus: PaintContext['focus'] = dot && { dot, ...figure.around(dot.node.id) };
    const radius = Math.max(1.5, Math.min(9, figure.spacing * this.camera.view.ky * 0.2));
    return paint(
      { ...this.#size, ctx, figure, palette: this.#palette, radius, at: this.camera.at, selected, focus },
      isDraft,
    );
  }
}
