import { globals, type MountOptions, RUNTIME } from './contract.ts';

const TAG = 'ppl-example';
/** How far from the viewport an example starts to load, so that it is usually ready when it is seen. */
const MARGIN = '200px';
const WAITING_STYLE = `
  :host { display: block; margin-block: 1em }
  :host([hidden]) { display: none }
  slot.bare { display: block; font-family: monospace; white-space: pre-line }`;

export function whenParsed(work: () => void): void {
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', work, { once: true });
  else work();
}

/** Defines `<ppl-example>`. Each shows its own content until it comes into view and the runtime has arrived. */
export function defineExample(fetchRuntime: () => Promise<unknown>, options: MountOptions = {}): void {
  if (customElements.get(TAG)) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(WAITING_STYLE);
  let fetching: Promise<unknown> | undefined;

  class PplExample extends HTMLElement {
    static readonly observedAttributes = ['src', 'sample', 'view', 'link'];
    readonly #root = this.attachShadow({ mode: 'open' });
    readonly #changes = new MutationObserver(() => this.#restart());
    readonly #sight = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.#start(),
      { rootMargin: MARGIN },
    );
    #unmount?: () => void;

    connectedCallback(): void {
      // An element that was only moved keeps the reader's edits.
      if (this.#unmount) return;
      whenParsed(() => {
        this.#changes.observe(this, { childList: true, characterData: true, subtree: true });
        this.#restart();
      });
    }

    disconnectedCallback(): void {
      queueMicrotask(() => this.isConnected || this.#restart());
    }

    attributeChangedCallback(_: string, before: string | null, after: string | null): void {
      if (this.#unmount && before !== after) this.#restart();
    }

    #restart(): void {
      this.#unmount?.();
      this.#unmount = undefined;
      this.#sight.disconnect();
      this.#showContent();
      if (this.isConnected) this.#sight.observe(this);
    }

    #showContent(...notes: Node[]): void {
      const slot = Object.assign(document.createElement('slot'), {
        className: this.querySelector('pre') ? '' : 'bare',
      });
      this.#root.adoptedStyleSheets = [sheet];
      this.#root.replaceChildren(slot, ...notes);
    }

    async #start(): Promise<void> {
      this.#sight.disconnect();
      fetching ??= fetchRuntime();
      await fetching.catch(() => undefined);
      const runtime = globals[RUNTIME];
      if (!runtime) return this.#offerRetry();
      if (this.#unmount || !this.isConnected) return;
      const named = document.querySelector<HTMLMetaElement>('meta[name="ppl-playground"]')?.content;
      this.#unmount = runtime.mount(this, this.#root, { ...options, playground: named || options.playground });
    }

    #offerRetry(): void {
      fetching = undefined;
      const note = document.createElement('small');
      const button = Object.assign(document.createElement('button'), { textContent: 'Try again' });
      button.onclick = () => this.#restart();
      note.append('The live example could not be fetched. ', button);
      this.#showContent(note);
    }
  }

  customElements.define(TAG, PplExample);
}
