// Built as embed.js, which must work both as a classic script and as a module.
import { upgradeCodeBlocks } from './code-blocks.ts';
import { whenParsed } from './element.ts';
import { defineFromSite } from './hosted.ts';

/** A module has no `currentScript`, and a classic script cannot even mention `import.meta`. A stack serves both. */
function ownAddress(): string {
  const fromStack = /https?:\/\/\S+?(?=:\d+:\d+)/.exec(new Error().stack ?? '')?.[0];
  return document.currentScript?.getAttribute('src') ?? fromStack ?? '';
}

const address = new URL(ownAddress(), document.baseURI);
const tag = [...document.scripts].find(({ src }) => src === address.href);
defineFromSite(new URL('.', address), { nonce: tag?.nonce });

whenParsed(() => {
  upgradeCodeBlocks();
  // A site that changes its pages without a reload brings new blocks.
  new MutationObserver((changes) => {
    const grown = changes.filter(({ addedNodes }) => [...addedNodes].some((node) => node instanceof Element));
    for (const parent of new Set(grown.map(({ target }) => target as Element))) upgradeCodeBlocks(parent);
  }).observe(document.documentElement, { childList: true, subtree: true });
});
