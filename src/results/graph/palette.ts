/** The page's colours and fonts in the form that a canvas takes. It holds for one theme. */
export class Palette {
  readonly fontFamily: string;
  readonly #probe: HTMLElement;
  readonly #colours = new Map<string, string>();

  constructor(probe: HTMLElement) {
    this.#probe = probe;
    this.fontFamily = getComputedStyle(probe).fontFamily;
  }

  /** Resolves `var()` and `light-dark()`. */
  resolve(css: string): string {
    let colour = this.#colours.get(css);
    if (colour === undefined) {
      this.#probe.style.color = css;
      colour = getComputedStyle(this.#probe).color;
      this.#colours.set(css, colour);
    }
    return colour;
  }

  token(name: string): string {
    return this.resolve(`var(--${name})`);
  }
}

export function onThemeChange(element: Element, listener: () => void, signal: AbortSignal): void {
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener, { signal });
  const observer = new MutationObserver(listener);
  observer.observe(element.closest('[data-theme]') ?? document.documentElement, { attributeFilter: ['data-theme'] });
  signal.addEventListener('abort', () => observer.disconnect());
}
