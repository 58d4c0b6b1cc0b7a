import type { ChartData } from '../../services/chart/types.ts';
import { clip } from '../cell-text.ts';
import { Palette } from '../graph/palette.ts';
import { draw } from './draw.ts';
import { type ImageFormat, toImage } from './image.ts';
import { describe, legendOf, type SeriesLegendEntry } from './labels.ts';

const MIN_HEIGHT = 160;

function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className });
}

/**
 * A chart with its legend, which fills `element` and follows its size. It needs no framework and no inline style,
 * only `ChartFigure.css` and the design tokens, so it also works in a shadow root.
 */
export class ChartFigure {
  readonly element = create('div', 'chart-figure');
  readonly #legend = create('div', 'chart-legend');
  readonly #canvas = create('div', 'chart-canvas');
  readonly #hidden = new Set<number>();
  readonly #observer = new ResizeObserver(() => this.#drawSoon());
  #data: ChartData | undefined;
  #entries: readonly SeriesLegendEntry[] = [];
  #frame = 0;

  constructor() {
    Object.assign(this.#legend, { role: 'group', ariaLabel: 'Legend' });
    // Many bars scroll, also by keyboard.
    Object.assign(this.#canvas, { role: 'group', ariaLabel: 'Plot', tabIndex: 0 });
    this.element.append(this.#legend, this.#canvas);
    this.#observer.observe(this.#canvas);
  }

  show(data: ChartData): void {
    if (JSON.stringify(data.series) !== JSON.stringify(this.#data?.series)) this.#hidden.clear();
    this.#data = data;
    this.#entries = legendOf(data).map((entry) => ({ ...entry, label: clip(entry.label, 40) }));
    const title = Object.assign(create('span', 'chart-legend-title'), { textContent: data.spec.color });
    this.#legend.replaceChildren(title, ...this.#entries.map((entry) => this.#legendItem(entry)));
    this.#legend.hidden = this.#entries.length === 0;
    this.#drawSoon();
  }

  /** What is on screen, as a file. */
  async toImage(format: ImageFormat): Promise<Blob> {
    const svg = this.#canvas.querySelector('svg');
    if (!svg) throw new Error('no chart is drawn');
    const palette = new Palette(this.element.appendChild(create('span', 'chart-probe')));
    const entries = this.#entries.filter(({ series }) => series === undefined || !this.#hidden.has(series));
    return toImage(svg, entries, (colour) => palette.resolve(colour), format).finally(() =>
      this.element.querySelector('.chart-probe')?.remove(),
    );
  }

  destroy(): void {
    this.#observer.disconnect();
    cancelAnimationFrame(this.#frame);
    this.element.remove();
  }

  #legendItem({ label, colour, series }: SeriesLegendEntry): HTMLElement {
    const item = create(series === undefined ? 'span' : 'button', 'chart-legend-item');
    item.textContent = label || '""';
    item.style.setProperty('--swatch', colour);
    if (series === undefined) return item;
    Object.assign(item, { type: 'button', title: 'Hide or show', ariaPressed: String(!this.#hidden.has(series)) });
    item.addEventListener('click', () => {
      if (!this.#hidden.delete(series)) this.#hidden.add(series);
      item.ariaPressed = String(!this.#hidden.has(series));
      this.#drawSoon();
    });
    return item;
  }

  #drawSoon(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const { clientWidth: width, clientHeight } = this.#canvas;
      // The client's height is rounded, perhaps up.
      const height = Math.max(MIN_HEIGHT, clientHeight - 1);
      if (!this.#data || width === 0) return;
      const picture = Object.assign(create('div', 'chart-picture'), { role: 'img', ariaLabel: describe(this.#data) });
      // Plot labels groups that have no role, which ARIA forbids.
      picture.appendChild(draw(this.#data, this.#hidden, { width, height })).ariaHidden = 'true';
      this.#canvas.replaceChildren(picture);
    });
  }
}
