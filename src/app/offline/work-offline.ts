/** Has the whole site stored for use without a network. Call it after the first result, which it would slow down. */
export function workOffline(): void {
  // Where a browser refuses, as over plain HTTP, the page works online only.
  if (import.meta.env.PROD) navigator.serviceWorker?.register('sw.js').catch(() => {});
}
