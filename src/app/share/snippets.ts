import type { Link } from '../../workspace/link/format.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

function attribute(name: string, value: string | undefined): string {
  return value ? ` ${name}="${escaped(value).replaceAll('"', '&quot;')}"` : '';
}

/** Whether `sample` and `view`, which an author can read and edit, say all that the link does. */
function isPlain({ datasets, settings = {}, highlight = {}, view, chart, graph, step }: Link): boolean {
  return (
    !graph &&
    step === undefined &&
    datasets.every(({ from }) => from === 'sample') &&
    Object.entries(settings).every(([name, value]) => DEFAULT_SETTINGS[name as keyof typeof settings] === value) &&
    Object.values(highlight).every((value) => value === true) &&
    !(chart && view === 'chart')
  );
}

export function scriptSnippet(site: string, link: Link, fragment: string): string {
  const attributes = isPlain(link)
    ? attribute('sample', link.datasets.map(({ name }) => name).join(' ')) + attribute('view', link.view)
    : attribute('link', fragment);
  return [
    `<script async${attribute('src', new URL('embed.js', site).href)}></script>`,
    `<ppl-example${attributes}>`,
    // A blank line would end the block of HTML in Markdown.
    `<pre><code>${escaped(link.query.trim()).replace(/\n(?=[ \t]*\n)/g, '&#10;')}</code></pre>`,
    '</ppl-example>',
  ].join('\n');
}

export function frameSnippet(site: string, fragment: string): string {
  const src = attribute('src', new URL(`embed.html${fragment}`, site).href);
  return `<iframe title="PPL example" width="100%" height="520" frameborder="0" loading="lazy" allow="clipboard-write"\n${src}></iframe>`;
}
