import { dedent, readExample } from '../../workspace/link/example.ts';
import type { Link } from '../../workspace/link/format.ts';

/** Reads an element's text with its line breaks. Highlighters also end a line with a `<br>` or a block element. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches('script, style, button')) return '';
  const text = [...node.childNodes].map(textOf).join('');
  return node.matches('br, div, p') && !text.endsWith('\n') ? `${text}\n` : text;
}

export function queryOf(element: Element): string {
  return dedent(textOf(element.querySelector('pre') ?? element)).trim();
}

export function readMarkup(element: Element): Promise<Link> {
  return readExample({
    query: queryOf(element),
    attribute: (name) => element.getAttribute(name) ?? undefined,
    scripts: [...element.querySelectorAll('script')].map(({ dataset, type, text }) => ({
      name: dataset.name,
      type,
      text,
    })),
    base: document.baseURI,
  });
}
