import { readFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { extname } from 'node:path';
import type { Page } from '@playwright/test';
import { test } from './command.ts';
import { expect, Playground } from './playground.ts';
import { serve } from './serve.ts';

test.use({ serviceWorkers: 'allow' });

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The built site under a sub-path. Each release renames every asset, and takes the earlier ones away. */
function site(state = { release: 'one' }): RequestListener {
  return async ({ url = '' }, response) => {
    const path = url.replace('/deep/er/', '') || 'index.html';
    const suffix = `.${state.release}`;
    const isGone = /^assets\/.*\.js$/.test(path) && !path.includes(suffix);
    const bytes = await readFile(`dist/site/${path.replace(suffix, '')}`).catch(() => undefined);
    if (!bytes || isGone) return void response.writeHead(404).end();
    const renamed = () =>
      bytes
        .toString()
        .replace(/(-[\w-]{8})\.js\b/g, `$1${suffix}.js`)
        .replace('const SITE = {"version":"', `$&${state.release}`);
    response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'font/woff2', 'cache-control': 'no-store' });
    response.end(/\.(js|html)$/.test(path) ? renamed() : bytes);
  };
}

function untilStored(page: Page): Promise<unknown> {
  return page.waitForFunction(() => navigator.serviceWorker.controller);
}

/** Needs code that the first result does not, both in the page and in the worker. */
async function useLazyParts(app: Playground): Promise<void> {
  await app.button('History').click();
  await expect(app.page.getByRole('dialog', { name: 'History' })).toBeVisible();
  await app.page.keyboard.press('Escape');
  await app.startRunaway();
  await app.button('Cancel').click();
  await app.editor.fill('source=accounts | fields bala');
  await app.editor.press('Control+Space');
  await expect(app.page.getByRole('option', { name: /balance/ })).toBeVisible();
  await app.show('source=accounts | head 2');
}

test('after one visit it works with no server, and it stores itself only after the first result', async ({
  bare: app,
  page,
}) => {
  const server = await serve(site());
  await page.addInitScript(() => {
    const { register } = ServiceWorkerContainer.prototype;
    ServiceWorkerContainer.prototype.register = function (...args) {
      document.body.dataset.resultAtRegistering = document.querySelector('.output-summary')?.textContent;
      return register.apply(this, args);
    };
  });
  await app.visit(`${server.url}deep/er/`);
  await untilStored(page);
  await expect(page.locator('body')).toHaveAttribute('data-result-at-registering', /rows/);
  await app.add('mine', '{"a":41}');
  await app.untilSaved();
  server.close();
  await app.visit(`${server.url}deep/er/?again`);
  await expect(app.cells(1)).toHaveText(['41']);
  await useLazyParts(app);
  await app.button('In this browser').click();
  await expect(page.getByText('ready to work offline')).toBeVisible();
});

test("served by the command, it opens after that has stopped, without the command's files", async ({
  bare: app,
  page,
  command,
}) => {
  command.write({ 'first.csv': 'n\n1', 'second.csv': 'n\n2' });
  const url = await command.serve('first.csv');
  await app.visit(url);
  await untilStored(page);
  await app.add('mine', '{"a":41}');
  await app.untilSaved();

  const elsewhere = await serve((_, response) => response.end(`<!doctype html><a href="${url}">Open</a>`));
  await page.goto(elsewhere.url.replace('127.0.0.1', 'localhost'));
  await page.getByRole('link').click();
  await expect(app.treeItem('first')).toBeVisible();
  elsewhere.close();

  await command.stop();
  await page.reload();
  await expect(page.getByText('The ppl-playground command did not answer')).toBeVisible();
  await expect(app.treeItem('first')).toBeHidden();
  await app.show('source=mine');
  await expect(app.cells(1)).toHaveText(['41']);
  await useLazyParts(app);

  await command.serve('--port', new URL(url).port, 'second.csv');
  await page.reload();
  await app.show('source=second');
  await expect(app.cells(1)).toHaveText(['2']);
  await expect(page.getByText('did not answer')).toBeHidden();
});

test('an update reaches a new tab at once, and strands no open one', async ({ bare: app, page, context }) => {
  const state = { release: 'one' };
  const server = await serve(site(state));
  await app.visit(`${server.url}deep/er/`);
  await untilStored(page);

  state.release = 'two';
  const newer = new Playground(await context.newPage());
  const script = newer.page.locator('script[type=module]');
  await newer.visit(page.url());
  await expect(script).toHaveAttribute('src', /\.two\.js$/);
  await newer.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting !== null)).toBe(true);
  await useLazyParts(app);

  server.close();
  await newer.visit(page.url());
  await expect(script).toHaveAttribute('src', /\.two\.js$/);
});

test('no data leaves the machine: the page only fetches its own files, and sends nothing', async ({
  bare: app,
  page,
  context,
}) => {
  const received: string[] = [];
  const answer = site();
  const server = await serve((request, response) => {
    received.push(JSON.stringify([request.method, request.url, request.headers]));
    answer(request, response);
  });
  const home = `${server.url}deep/er/`;
  const asked: string[] = [];
  context.on('request', (request) => asked.push(`${request.method()} ${request.url()}${request.postData() ?? ''}`));
  page.on('websocket', (socket) => asked.push(socket.url()));

  await app.visit(home);
  await untilStored(page);
  await app.add('secret_name', '{"secret_field":"secret_value"}');
  await app.show("source=secret_name | where secret_field = 'secret_value'");
  await app.run('source=secret_name | fields secret_typo');
  await app.button('In this browser').click();
  await expect(page.getByText('Your data never leaves this machine')).toBeVisible();
  await Promise.all([page.waitForEvent('download'), app.button('Export workspace').click()]);
  await page.reload();
  await app.show('source=secret_name');

  const script = await (await fetch(`${home}sw.js`)).text();
  const { files } = JSON.parse(script.slice('const SITE = '.length, script.indexOf(';\n')));
  const own = new Set(['', 'sw.js', ...files].map((file) => `GET ${home}${file}`));
  expect(asked.length).toBeGreaterThan(files.length);
  expect(asked.filter((line) => !own.has(line) && !line.startsWith('GET blob:'))).toEqual([]);
  expect(received.join('\n')).not.toContain('secret');
  server.close();
});
