import type { MountOptions } from './contract.ts';
import { defineExample } from './element.ts';

/** Set by the build: the runtime's place in the site, with a version that outdates cached copies. */
declare const RUNTIME_PATH: string;

/** Defines `<ppl-example>`, with the runtime of the site at `site`. */
export function defineFromSite(site: URL, { nonce, framed }: MountOptions & { readonly nonce?: string }): void {
  const fetchRuntime = (): Promise<unknown> =>
    new Promise((onload, onerror) => {
      const src = new URL(RUNTIME_PATH, site).href;
      // Without a charset, a script is decoded as its page is.
      const script = Object.assign(document.createElement('script'), { src, nonce, charset: 'utf-8', onload, onerror });
      document.head.append(script);
    });
  defineExample(fetchRuntime, { playground: site.href, framed });
}
