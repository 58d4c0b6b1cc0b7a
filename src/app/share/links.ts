import { Store } from '../../ui/store.ts';
import { isLink } from '../../workspace/link/format.ts';
import type { Playground } from '../playground.ts';
import type { LinkOpener } from './link-opener.ts';

/** Where the link of a tab waits for a reload, once the address no longer shows it. */
export const STORAGE_KEY = 'ppl-playground:v1:link';

function wasOpened(): boolean {
  try {
    return sessionStorage.getItem(STORAGE_KEY) !== null;
  } catch {
    return false;
  }
}

interface LinksState {
  readonly opener?: LinkOpener;
  /** Until the link that the page was opened with has its tab. */
  readonly arriving: boolean;
}

/** Watches the address for links. The code that opens them loads with the first one. */
export class Links extends Store<LinksState> {
  /** Runs wait for this, so that the page shows no other result before that of the link it was opened with. */
  readonly ready: Promise<void>;
  readonly #playground: Playground;

  constructor(playground: Playground) {
    super({ arriving: isLink(location.hash) });
    this.#playground = playground;
    this.ready = this.state.arriving || wasOpened() ? this.#open(location.hash) : Promise.resolve();
    addEventListener('hashchange', () => isLink(location.hash) && this.#open(location.hash));
  }

  async #open(fragment: string): Promise<void> {
    try {
      const { LinkOpener } = await import('./link-opener.ts');
      const opener = this.state.opener ?? new LinkOpener(this.#playground);
      this.update({ opener });
      await opener.open(fragment);
    } catch {
      this.#playground.notify({
        tone: 'error',
        text: 'The link could not be opened. Check the connection, then reload.',
      });
    }
    this.update({ arriving: false });
  }
}
