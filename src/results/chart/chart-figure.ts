import { formatCount } from '../../common/wording.ts';
import type { ChartData } from '../../services/chart/types.ts';
import { Palette } from '../graph/palette.ts';
import { type ImageFormat, toImage } from './image.ts';
import { describeChart } from './labels.ts';
import { type LegendEntry, legendOf } from './legend.ts';
import { drawPlot } from './plot.ts';

const MIN_HEIGHT = 160;

function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className });
}

/**
 * A chart with its legend, which fills `element` and follows its size. It needs no framework and no inline style,
 * only `chart-figure.css` and the design tokens, so it also works in a shadow root.
 */
export class ChartFigure {
  readonly element = create('div', 'chart-figure');
  readonly #legend = create('div', 'chart-legend');
  readonly #canvas = create('div', 'chart-canvas');
  readonly #hidden = new Set<number>();
  readonly #observer = new ResizeObserver(() => this.#drawSoon());
  #data: ChartData | undefined;
  #frame = 0;

  constructor() {
    Object.assign(this.#legend, { role: 'group', ariaLabel: 'Legend' });
    // A tall bar chart scrolls, so the keyboard must be able to reach it.
    Object.assign(this.#canvas, { role: 'group', ariaLabel: 'Plot', tabIndex: 0 });
    this.element.append(this.#legend, this.#canvas);
    this.#observer.observe(this.#canvas);
  }

  /** Shows a chart. Series that the user hid stay hidden as long as the chart has the same series. */
  show(data: ChartData): void {
    if (JSON.stringify(data.series) !== JSON.stringify(this.#data?.series)) this.#hidden.clear();
    this.#data = data;
    const { title, entries } = legendOf(data);
    const heading = Object.assign(create('span', 'chart-legend-title'), { textContent: title });
    this.#legend.replaceChildren(heading, ...entries.map((entry) => this.#legendItem(entry)));
    this.#legend.hidden = entries.length === 0;
    this.#drawSoon();
  }

  /** Returns what is on screen as an image file, with the legend and the notes. */
  async toImage(format: ImageFormat): Promise<Blob> {
    const svg = this.#canvas.querySelector('svg');
    const data = this.#data;
    if (!svg || !data) throw new Error('no chart is drawn');
    const palette = new Palette(this.element.appendChild(create('span', 'chart-probe')));
    const { title, entries } = legendOf(data);
    const shown = entries.filter(({ series }) => series === undefined || !this.#hidden.has(series));
    const hiddenNote = `Hides ${formatCount(this.#hidden.size)} of the ${formatCount(data.series.length)} series.`;
    const annotations = {
      title: describeChart(data),
      legend: { title, entries: shown },
      notes: this.#hidden.size > 0 ? [...data.notes, hiddenNote] : data.notes,
    };
    return toImage(svg, annotations, (colour) => palette.resolve(colour), format).finally(() =>
      this.element.querySelector('.chart-probe')?.remove(),
    );
  }

  /** Removes the figure, and stops following its size. */
  destroy(): void {
    this.#observer.disconnect();
    cancelAnimationFrame(this.#frame);
    this.element.remove();
  }

  #legendItem({ label, colour, series }: LegendEntry): HTMLElement {
    const item = create(series === undefined ? 'span' : 'button', 'chart-legend-item');
    item.textContent = label;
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
      // `clientHeight` may be rounded up, which would bring a scroll bar.
      const height = Math.max(MIN_HEIGHT, clientHeight - 1);
      if (!this.#data || width === 0) return;
      const picture = Object.assign(create('div', 'chart-picture'), {
        role: 'img',
        ariaLabel: describeChart(this.#data),
      });
      // Plot labels groups that have no role, which ARIA forbids.
      picture.appendChild(drawPlot(this.#data, this.#hidden, { width, height })).ariaHidden = 'true';
      this.#canvas.replaceChildren(picture);
    });
  }
}
