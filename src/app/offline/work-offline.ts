import { SERVED_META } from '../../common/served.ts';
import type { Playground } from '../playground.ts';

/** Has the whole site stored for use without a network. Call it after the first result, which it would slow down. */
export function workOffline({ tabs }: Playground): void {
  // Where a browser refuses, as over plain HTTP, the page works online only.
  if (import.meta.env.PROD) navigator.serviceWorker?.register('sw.js').catch(() => {});
  // The service worker empties this element in the page that it stores.
  if (document.querySelector(`meta[name="${SERVED_META}"][content=""]`)) {
    const text = 'The ppl-playground command did not answer. To use its files or its cluster, start it and reload.';
    tabs.active.notify({ tone: 'info', text });
  }
}
