import type { Viewport } from './camera.ts';

/** A copy of a frame. Moving it stands in for painting thousands of curves again at each step of a gesture. */
export class Still {
  readonly #image = document.createElement('canvas');
  readonly #view: Viewport;

  constructor(canvas: HTMLCanvasElement, view: Viewport) {
    this.#view = view;
    Object.assign(this.#image, { width: canvas.width, height: canvas.height });
    this.#image.getContext('2d')?.drawImage(canvas, 0, 0);
  }

  paint(canvas: HTMLCanvasElement, view: Viewport): void {
    const pen = canvas.getContext('2d');
    if (!pen) return;
    const [kx, ky] = [view.kx / this.#view.kx, view.ky / this.#view.ky];
    const [x, y] = [view.x - this.#view.x * kx, view.y - this.#view.y * ky];
    pen.resetTransform();
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.globalAlpha = 1;
    pen.drawImage(this.#image, x * devicePixelRatio, y * devicePixelRatio, canvas.width * kx, canvas.height * ky);
  }
}
