// The package's `./embed`. Importing it defines `<ppl-example>`, except on a server, where it does nothing.
import { defineExample } from './element.ts';

export { upgradeCodeBlocks } from './code-blocks.ts';

declare global {
  interface HTMLElementTagNameMap {
    'ppl-example': HTMLElement;
  }
}

if (typeof customElements !== 'undefined') defineExample(() => import('virtual:embed-runtime'));
