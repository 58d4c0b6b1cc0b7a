import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { test as base, expect } from './playground.ts';
import { serve } from './serve.ts';

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };

/** Someone else's site. */
interface Host {
  /** Where the built playground is: another origin, which sends no CORS headers. */
  readonly site: string;
  /** The tag that loads the embed from there. */
  readonly script: string;
  /** What the browser has logged as errors, such as breaches of the policy. A test must leave it empty. */
  readonly problems: string[];
  /** Opens a page under the policy that docs/embedding.md gives, unless `policy` is another. */
  visit(body: string, options?: { files?: Record<string, string>; policy?: string }): Promise<void>;
}

export const test = base.extend<{ host: Host }>({
  host: async ({ page }, use) => {
    const playground = await serve(async ({ url = '' }, response) => {
      const path = new URL(url, 'http://site').pathname.replace('/play/', '') || 'index.html';
      const file = await readFile(`dist/site/${path}`).catch(() => undefined);
      const type = TYPES[extname(path)] ?? (path.endsWith('.svg') ? 'image/svg+xml' : 'text/plain');
      response.writeHead(file ? 200 : 404, { 'content-type': type }).end(file);
    });
    const site = `${playground.url}play/`;
    const [, documented] = /^Content-Security-Policy: (.*)$/m.exec(await readFile('docs/embedding.md', 'utf8')) ?? [];
    let served = { files: {} as Record<string, string>, policy: '' };
    const host = await serve(({ url = '' }, response) => {
      const file = { 'favicon.ico': '', ...served.files }[url.slice(1) || 'index.html'];
      const type = TYPES[extname(url) || '.html'] ?? 'text/plain';
      const headers = { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': served.policy };
      response.writeHead(file === undefined ? 404 : 200, headers).end(file);
    });
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    await use({
      site,
      script: `<script src="${site}embed.js"></script>`,
      problems,
      async visit(body, { files, policy = documented.replace('https://play.example.com', new URL(site).origin) } = {}) {
        const html = `<!doctype html><html lang="en"><title>Docs</title><main><h1>Docs</h1>${body}</main>`;
        served = { files: { ...files, 'index.html': html }, policy };
        await page.goto(host.url);
      },
    });
    host.close();
    playground.close();
    expect(problems).toEqual([]);
  },
});

export function example(page: Page, index = 0): Locator {
  return page.locator('ppl-example').nth(index);
}

export function cells(example: Locator): Locator {
  return example.getByRole('gridcell');
}

export async function run(example: Locator, query: string): Promise<void> {
  await example.getByRole('textbox', { name: 'Query' }).fill(query);
  await example.getByRole('button', { name: 'Run' }).click();
}

/** The box and the computed styles of all that an example draws, and what the host could draw around it. */
export function looks(example: Locator): Promise<object[]> {
  return example.evaluate((host) => {
    const describe = (element: Element, names?: string[]): object => ({
      element: `${element.localName}.${element.getAttribute('class')}`,
      box: element.getBoundingClientRect().toJSON(),
      styles: [null, '::before', '::after'].map((pseudo) => {
        const style = getComputedStyle(element, pseudo);
        if (pseudo && style.content === 'none') return undefined;
        return Object.fromEntries((names ?? [...style]).map((name) => [name, style.getPropertyValue(name)]));
      }),
    });
    const inside = [...(host.shadowRoot?.querySelectorAll('*') ?? [])];
    return [describe(host, ['border-width', 'padding', 'background']), ...inside.map((element) => describe(element))];
  });
}
