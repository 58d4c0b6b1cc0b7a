// Draws the legend and the notes of a saved image. SVG does not wrap text, so this measures and places it.
import type { Legend } from './legend.ts';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** The inset at which Plot puts its axis labels, with which the legend and the notes line up. */
const MARGIN = 3;
const LEGEND = { lineHeight: 20, swatchWidth: 14, gap: 16 };
const NOTE_LINE_HEIGHT = 16;
/** An SVG file may be opened with a wider font than the one that it was measured in. */
const FONT_ALLOWANCE = 1.05;

/** A strip of an image, drawn from y = 0 down. Its height is 0 if it is empty. */
interface Strip {
  readonly group: SVGElement;
  readonly height: number;
}

/** Creates an SVG element with attributes and text. */
export function svgElement(name: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const element = document.createElementNS(SVG_NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return element;
}

/** Returns a function that measures the width of text in a CSS font. */
function textMeasurer(font: string): (text: string) => number {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) throw new Error('text cannot be measured');
  context.font = font;
  return (text) => context.measureText(text).width * FONT_ALLOWANCE;
}

/** Joins pieces of text into lines. A piece that is wider than a line is split at its blanks. */
function wrap(pieces: readonly string[], fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const piece of pieces.flatMap((each) => (fits(each) ? each : each.split(' ')))) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines;
}

/** Draws a legend's title and entries, in as many lines as `width` needs. */
export function drawLegend({ title, entries }: Legend, width: number, font: string): Strip {
  const group = svgElement('g', { 'text-anchor': 'start' });
  if (entries.length === 0) return { group, height: 0 };
  const measure = textMeasurer(font);
  let [x, y] = [MARGIN, LEGEND.lineHeight / 2];
  if (title) {
    group.append(svgElement('text', { x, y, fill: 'var(--text-muted)' }, title));
    x += Math.ceil(measure(title)) + LEGEND.gap;
  }
  for (const { label, colour } of entries) {
    const entryWidth = LEGEND.swatchWidth + Math.ceil(measure(label));
    if (x > MARGIN && x + entryWidth > width - MARGIN) [x, y] = [MARGIN, y + LEGEND.lineHeight];
    group.append(
      svgElement('circle', { cx: x + 4.5, cy: y - 4, r: 4.5, fill: colour }),
      svgElement('text', { x: x + LEGEND.swatchWidth, y }, label),
    );
    x += entryWidth + LEGEND.gap;
  }
  return { group, height: y + 12 };
}

/** Draws a chart's notes as one paragraph, wrapped to `width`. */
export function drawNotes(notes: readonly string[], width: number, font: string): Strip {
  const group = svgElement('g', { 'text-anchor': 'start', fill: 'var(--text-muted)' });
  if (notes.length === 0) return { group, height: 0 };
  const measure = textMeasurer(font);
  const lines = wrap(notes, (line) => measure(line) <= width - 2 * MARGIN);
  group.append(
    ...lines.map((line, index) => svgElement('text', { x: MARGIN, y: (index + 1) * NOTE_LINE_HEIGHT }, line)),
  );
  return { group, height: lines.length * NOTE_LINE_HEIGHT + 6 };
}
