import { Store } from '../../ui/store.ts';
import type { LinkOpener, LinkParts } from './link-opener.ts';

interface LinksState {
  readonly opener?: LinkOpener;
  /** True until the link that the page was opened with has its tab. */
  readonly arriving: boolean;
  /** The last link that got its tab. */
  readonly opened?: { readonly fragment: string };
}

/** Opens links. The code for that loads with the first one. */
export class Links extends Store<LinksState> {
  readonly #parts: LinkParts;

  constructor(parts: LinkParts) {
    super({ arriving: false });
    this.#parts = parts;
  }

  /** Resolves to whether the link has its tab, and never rejects. `isFirst` hides the other tabs until then. */
  async open(fragment: string, { isFirst = false } = {}): Promise<boolean> {
    this.update({ arriving: isFirst });
    try {
      const { LinkOpener } = await import('./link-opener.ts');
      const opener = this.state.opener ?? new LinkOpener(this.#parts);
      this.update({ opener });
      const isOpened = await opener.open(fragment);
      if (isOpened) this.update({ opened: { fragment } });
      return isOpened;
    } catch {
      await this.#parts.tabs.restored;
      const text = 'The link could not be opened. Check the connection, then reload.';
      this.#parts.tabs.active.notify({ tone: 'error', text });
      return false;
    } finally {
      this.update({ arriving: false });
    }
  }
}
