// Turns a drawn chart into an SVG or PNG file that needs nothing from the page.
import { drawLegend, drawNotes, svgElement } from './image-annotations.ts';
import type { Legend } from './legend.ts';

export type ImageFormat = 'svg' | 'png';

/** What the page shows around a plot, and an image must hold itself. */
export interface Annotations {
  readonly title: string;
  readonly legend: Legend;
  readonly notes: readonly string[];
}

/** Converts a CSS colour such as `var(--text)` to its value in the current theme. */
type ColourResolver = (colour: string) => string;

/** The pixels of a PNG for each pixel on the page. */
const PNG_SCALE = 2;
/** The blank border around an image, in pixels. */
const PADDING = 12;

function resolveColours(svg: SVGSVGElement, resolve: ColourResolver): void {
  for (const node of [svg, ...svg.querySelectorAll('*')]) {
    for (const attribute of ['color', 'fill', 'stroke']) {
      const colour = node.getAttribute(attribute);
      if (colour?.startsWith('var(')) node.setAttribute(attribute, resolve(colour));
    }
  }
}

/** Copies a plot, and adds a background, the legend above it and the notes below it. */
function annotatedCopy(plot: SVGSVGElement, { title, legend, notes }: Annotations): SVGSVGElement {
  const copy = plot.cloneNode(true) as SVGSVGElement;
  const [width, plotHeight] = [plot.width.baseVal.value, plot.height.baseVal.value];
  const font = `${plot.getAttribute('font-size')}px ${plot.getAttribute('font-family')}`;
  const header = drawLegend(legend, width, font);
  const footer = drawNotes(notes, width, font);
  const height = header.height + plotHeight + footer.height;
  header.group.setAttribute('transform', `translate(0 ${-header.height})`);
  footer.group.setAttribute('transform', `translate(0 ${plotHeight})`);
  for (const tip of copy.querySelectorAll('[aria-label="tip"]')) tip.remove();
  const frame = { x: -PADDING, y: -header.height - PADDING, width: width + 2 * PADDING, height: height + 2 * PADDING };
  const background = svgElement('rect', { ...frame, fill: 'var(--surface)' });
  copy.prepend(svgElement('title', {}, title), background, header.group);
  copy.append(footer.group);
  copy.removeAttribute('aria-hidden');
  copy.setAttribute('width', String(frame.width));
  copy.setAttribute('height', String(frame.height));
  copy.setAttribute('viewBox', `${frame.x} ${frame.y} ${frame.width} ${frame.height}`);
  copy.setAttribute('color', 'var(--text)');
  copy.setAttribute('fill', 'var(--text)');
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

/** Makes an image file of a plot and its annotations, in the current theme. */
export async function toImage(
  plot: SVGSVGElement,
  annotations: Annotations,
  resolve: ColourResolver,
  format: ImageFormat,
): Promise<Blob> {
  const copy = annotatedCopy(plot, annotations);
  resolveColours(copy, resolve);
  const text = new XMLSerializer().serializeToString(copy);
  // XML cannot hold control characters, which data can.
  const svg = new Blob([text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')], { type: 'image/svg+xml' });
  return format === 'svg' ? svg : toPng(svg);
}
