let pen: OffscreenCanvasRenderingContext2D | null | undefined;

/** Whether a colour in any notation is light. One that is mostly transparent is neither. */
function isLight(colour: string): boolean | undefined {
  pen ??= new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!pen) return undefined;
  pen.clearRect(0, 0, 1, 1);
  pen.fillStyle = colour;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
  return alpha < 128 ? undefined : 0.3 * red + 0.59 * green + 0.11 * blue > 127;
}

/** Lists an element's ancestors through any shadow roots, the nearest first. */
function ancestorsOf({ parentNode }: Element): Element[] {
  const parent = parentNode instanceof ShadowRoot ? parentNode.host : parentNode;
  return parent instanceof Element ? [parent, ...ancestorsOf(parent)] : [];
}

/** Sites switch themes in too many ways to name, so this goes by the colour behind the element, or else of its text. */
function themeOf(element: Element): string {
  const chosen = element.getAttribute('theme');
  if (chosen === 'light' || chosen === 'dark') return chosen;
  for (const ancestor of ancestorsOf(element)) {
    const light = isLight(getComputedStyle(ancestor).backgroundColor);
    if (light !== undefined) return light ? 'light' : 'dark';
  }
  return isLight(getComputedStyle(element).color) ? 'dark' : 'light';
}

/** Keeps the `data-theme` of `container` in step with the page around `element`. */
export function followTheme(element: Element, container: HTMLElement, signal: AbortSignal): void {
  function refresh(): void {
    const theme = themeOf(element);
    if (container.dataset.theme !== theme) container.dataset.theme = theme;
  }
  const watched = [element, ...ancestorsOf(element)];
  const changes = new MutationObserver(refresh);
  for (const node of watched) changes.observe(node, { attributes: true });
  changes.observe(document.head, { attributes: true, childList: true, subtree: true });
  signal.addEventListener('abort', () => changes.disconnect());
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', refresh, { signal });
  // A theme may fade in, or arrive as another style sheet.
  const settle = ({ target }: Event): unknown =>
    (target instanceof HTMLLinkElement || watched.includes(target as Element)) && refresh();
  for (const type of ['transitionend', 'load']) document.addEventListener(type, settle, { capture: true, signal });
  refresh();
}
