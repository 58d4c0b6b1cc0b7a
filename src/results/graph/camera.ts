import { pointers, type Selection, select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import type { Point } from './layout.ts';

/** A scale and a shift for each axis. */
export interface Viewport extends Point {
  readonly kx: number;
  readonly ky: number;
}

const WHOLE: Viewport = { x: 0, y: 0, kx: 1, ky: 1 };

/** Pans and zooms the view, by mouse, touch or method call. */
export class Camera {
  view = WHOLE;
  /**
   * The maximum horizontal scale. Past it only the vertical grows, which opens up a crowded layer and keeps the next
   * one in sight.
   */
  maxScaleX = Number.POSITIVE_INFINITY;
  readonly #canvas: HTMLCanvasElement;
  readonly #selection: Selection<HTMLCanvasElement, unknown, null, undefined>;
  readonly #zoom = zoom<HTMLCanvasElement, unknown>().scaleExtent([0.4, 400]).clickDistance(4);
  #transform = zoomIdentity;
  #anchor = 0;

  constructor(canvas: HTMLCanvasElement, onMove: () => void) {
    this.#canvas = canvas;
    this.#selection = select(canvas);
    this.#zoom.on('zoom', (event) => {
      this.#follow(event);
      onMove();
    });
    this.#selection.call(this.#zoom).on('dblclick.zoom', null);
  }

  at = ({ x, y }: Point): Point => ({ x: this.view.x + x * this.view.kx, y: this.view.y + y * this.view.ky });

  fit(): void {
    this.#zoom.transform(this.#selection, zoomIdentity);
    this.view = WHOLE;
  }

  zoomBy(factor: number, around?: Point): void {
    const { x, y } = around ? this.at(around) : this.#centre;
    this.#anchor = x;
    this.#zoom.scaleBy(this.#selection, factor, [x, y]);
  }

  panBy(x: number, y: number): void {
    this.#zoom.translateBy(this.#selection, x / this.#transform.k, y / this.#transform.k);
  }

  reveal(point: Point): void {
    const [{ x, y }, centre] = [this.at(point), this.#centre];
    if (x < 0 || y < 0 || x > 2 * centre.x || y > 2 * centre.y) this.panBy(centre.x - x, centre.y - y);
  }

  dispose(): void {
    this.#selection.on('.zoom', null);
  }

  get #centre(): Point {
    return { x: this.#canvas.clientWidth / 2, y: this.#canvas.clientHeight / 2 };
  }

  #follow({ transform, sourceEvent }: D3ZoomEvent<HTMLCanvasElement, unknown>): void {
    const positions = sourceEvent ? pointers(sourceEvent, this.#canvas) : [];
    if (positions.length > 0) this.#anchor = positions.reduce((sum, [x]) => sum + x, 0) / positions.length;
    const anchorNow = transform.applyX(this.#transform.invertX(this.#anchor));
    const kx = Math.min(transform.k, this.maxScaleX);
    const x = anchorNow - ((this.#anchor - this.view.x) * kx) / this.view.kx;
    this.view = { x, y: transform.y, kx, ky: transform.k };
    this.#transform = transform;
  }
}
