import type { Picture } from '../../engine/graph/picture.ts';
import { Camera } from './camera.ts';
import { type Dot, Figure } from './figure.ts';
import type { LayoutName, Size } from './layout.ts';
import { paint } from './paint.ts';
import type { PaintContext } from './paint-context.ts';
import { onThemeChange, Palette } from './palette.ts';
import { Still } from './still.ts';
import { withLegend } from './with-legend.ts';

export interface Showing {
  readonly picture: Picture;
  readonly layout: LayoutName;
  readonly level: number;
  readonly selected?: number;
}

const EASING_MILLISECONDS = 110;
const LAYOUT_MILLISECONDS_PER_FRAME = 6;
/** How long after a gesture a crowded figure is painted in full again. */
const CALM_MILLISECONDS = 150;
const REACH_PIXELS = 18;
const EXPORT_SCALE = 2;

/** Keeps a canvas showing a figure, and handles the pointer. It paints only while something changes. */
export class GraphScene {
  readonly camera: Camera;
  readonly #canvas: HTMLCanvasElement;
  readonly #ended = new AbortController();
  readonly #reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  #palette: Palette;
  #size: Size = { width: 0, height: 0 };
  #still?: Still;
  #showing?: Showing;
  #figure?: Figure;
  #pointed?: number;
  /** It waits for rest, because selecting a node can open a panel and so move them all. */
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
    canvas.addEventListener('pointerleave', () => this.#point(undefined), { signal });
    const hover = (event: PointerEvent): void => {
      if (event.pointerType === 'mouse' && event.buttons === 0) this.#point(this.#nodeAt(event));
    };
    canvas.addEventListener('pointermove', hover, { signal });
    const resizes = new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: contentRect.width, height: contentRect.height };
      this.#stir();
    });
    resizes.observe(canvas);
    signal.addEventListener('abort', () => resizes.disconnect());
    const recolour = (): void => {
      this.#palette = new Palette(canvas);
      this.#stir();
    };
    onThemeChange(canvas, recolour, signal);
    document.fonts.addEventListener('loadingdone', recolour, { signal });
  }

  show(showing: Showing): void {
    const before = this.#showing;
    this.#showing = showing;
    if (showing.picture !== before?.picture || showing.layout !== before.layout) {
      this.#figure = new Figure(showing.picture, showing.layout, this.#figure);
      if (showing.layout !== before?.layout || showing.picture.source?.id !== before.picture.source?.id)
        this.camera.fit();
    }
    if (showing.selected !== before?.selected) this.#toReveal = showing.selected;
    this.#stir();
  }

  /** Zooms around the selected node, if there is one. */
  zoomBy(factor: number): void {
    this.camera.zoomBy(factor, this.#dot(this.#showing?.selected));
  }

  /** What is on screen, at twice the size and with its legend. */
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
    let [nearest, least]: [number | undefined, number] = [undefined, REACH_PIXELS];
    for (const dot of this.#figure?.dots.values() ?? []) {
      const { x, y } = this.camera.at(dot);
      const distance = Math.hypot(x - offsetX, y - offsetY);
      if (dot.presence > 0.5 && distance < least) [nearest, least] = [dot.node.id, distance];
    }
    return nearest;
  }

  #point(id: number | undefined): void {
    if (id === this.#pointed) return;
    this.#pointed = id;
    this.#moved = performance.now();
    this.#still = undefined;
    this.#canvas.style.cursor = id === undefined ? '' : 'pointer';
    this.#requestFrame();
  }

  #stir(): void {
    this.#atRest = false;
    this.#still = undefined;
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
    const hurried = !this.#atRest || performance.now() - this.#moved < CALM_MILLISECONDS;
    this.camera.widest = this.#figure.widestZoom;
    if (hurried && this.#still) this.#still.paint(this.#canvas, this.camera.view);
    else {
      const isHeavy = this.#paint(this.#canvas, devicePixelRatio, hurried);
      this.#still = isHeavy && this.#atRest ? new Still(this.#canvas, this.camera.view) : undefined;
    }
    if (hurried) this.#requestFrame();
    else this.#canvas.ariaBusy = 'false';
  }

  #paint(canvas: HTMLCanvasElement, scale: number, hurried: boolean): boolean {
    const figure = this.#figure;
    const [width, height] = [Math.round(this.#size.width * scale), Math.round(this.#size.height * scale)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext('2d');
    if (!pen || !figure) return false;
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    const selected = this.#dot(this.#showing?.selected);
    const dot = this.#dot(this.#pointed) ?? selected;
    const focus: PaintContext['focus'] = dot && { dot, ...figure.around(dot.node.id) };
    const radius = Math.max(1.5, Math.min(9, figure.spacing * this.camera.view.ky * 0.2));
    return paint(
      { ...this.#size, pen, figure, palette: this.#palette, radius, at: this.camera.at, selected, focus },
      hurried,
    );
  }
}
