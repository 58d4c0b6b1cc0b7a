import type { SeriesLegendEntry } from './labels.ts';

export type ImageFormat = 'svg' | 'png';

const SVG = 'http://www.w3.org/2000/svg';
const PNG_SCALE = 2;
const LEGEND = { margin: 16, line: 20, characterWidth: 6.6 };

function element(name: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

function drawLegend(entries: readonly SeriesLegendEntry[], width: number): { group: SVGElement; height: number } {
  const group = element('g', { 'text-anchor': 'start' });
  let [x, y] = [LEGEND.margin, LEGEND.line];
  for (const { label, colour } of entries) {
    const needs = 30 + label.length * LEGEND.characterWidth;
    if (x > LEGEND.margin && x + needs > width) [x, y] = [LEGEND.margin, y + LEGEND.line];
    group.append(
      element('circle', { cx: x + 4, cy: y - 4, r: 4.5, fill: colour }),
      element('text', { x: x + 14, y }, label),
    );
    x += needs;
  }
  return { group, height: entries.length > 0 ? y + 4 : 0 };
}

/** A copy that needs nothing of the page: it has the legend, a background, and the theme's colours spelt out. */
function standalone(
  chart: SVGSVGElement,
  legend: readonly SeriesLegendEntry[],
  resolve: (colour: string) => string,
): SVGSVGElement {
  const copy = chart.cloneNode(true) as SVGSVGElement;
  const width = chart.width.baseVal.value;
  const { group, height: extra } = drawLegend(legend, width);
  const height = chart.height.baseVal.value + extra;
  group.setAttribute('transform', `translate(0 ${-extra})`);
  for (const tip of copy.querySelectorAll('[aria-label="tip"]')) tip.remove();
  copy.prepend(element('rect', { y: -extra, width, height, fill: 'var(--surface)' }), group);
  copy.removeAttribute('aria-hidden');
  copy.setAttribute('height', String(height));
  copy.setAttribute('viewBox', `0 ${-extra} ${width} ${height}`);
  copy.setAttribute('color', resolve('var(--text)'));
  copy.setAttribute('fill', 'var(--text)');
  for (const node of [copy, ...copy.querySelectorAll('*')]) {
    for (const paint of ['fill', 'stroke']) {
      const colour = node.getAttribute(paint);
      if (colour?.startsWith('var(')) node.setAttribute(paint, resolve(colour));
    }
  }
  return copy;
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function toImage(
  chart: SVGSVGElement,
  legend: readonly SeriesLegendEntry[],
  resolve: (colour: string) => string,
  format: ImageFormat,
): Promise<Blob> {
  const text = new XMLSerializer().serializeToString(standalone(chart, legend, resolve));
  // XML cannot hold control characters, which data can.
  const svg = new Blob([text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')], { type: 'image/svg+xml' });
  return format === 'svg' ? svg : toPng(svg);
}
