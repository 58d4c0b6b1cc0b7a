import type { Viewport } from './camera.ts';

/** A copy of a frame. Moving it stands in for painting thousands of curves again at each step of a gesture. */
export class FrameSnapshot {
  readonly #image = document.createElement('canvas');
  readonly #view: Viewport;

  constructor(canvas: HTMLCanvasElement, view: Viewport) {
    this.#view = view;
    Object.assign(this.#image, { width: canvas.width, height: canvas.height });
    this.#image.getContext('2d')?.drawImage(canvas, 0, 0);
  }

  paint(canvas: HTMLCanvasElement, view: Viewport): void {
    const ctx = canvas.getContext('2d');
    if (!ctx) return;
    const [kx, ky] = [view.kx / this.#view.kx, view.ky / this.#view.ky];
    const [x, y] = [view.x - this.#view.x * kx, view.y - this.#view.y * ky];
    ctx.resetTransform();
    ctx.clearRect(0, 0, canvas.width, canvas.height);
    ctx.globalAlpha = 1;
    ctx.drawImage(this.#image, x * devicePixelRatio, y * devicePixelRatio, canvas.width * kx, canvas.height * ky);
  }
}
