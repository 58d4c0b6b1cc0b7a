import { rm } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, test } from './playground.ts';

/** The worker ends without a word when it is next sent a message that matches. */
async function killWorkerAt(page: Page, method: string): Promise<void> {
  await page.workers()[0].evaluate((method) => {
    addEventListener('message', ({ data }) => data.path?.[0] === method && close());
    const post = postMessage;
    addEventListener('message', ({ data }) => {
      globalThis.postMessage = data.path?.[0] === method ? () => {} : post;
    });
  }, method);
}

test('a worker that dies during a load is replaced, and the load goes on', async ({ app, page }) => {
  await app.add('first', '{"a":1}');
  const [worker] = page.workers();
  await killWorkerAt(page, 'load');
  await app.add('second', '{"a":2}');
  await app.show('source=first, second | stats sum(a)');
  await expect(app.cells(1)).toHaveText(['3']);
  expect(page.workers()).not.toContain(worker);
});

test('a worker that dies during a query is replaced, with its datasets', async ({ app, page, writeRows }) => {
  const file = await writeRows('mine.ndjson', 3, (n) => ({ n }));
  await app.picker.setInputFiles(file);
  await expect(page.getByText('Added mine')).toBeVisible();
  await app.untilSaved();
  await rm(file);
  const [worker] = page.workers();
  await killWorkerAt(page, 'query');
  await app.show('source=mine | stats max(n)');
  await expect(app.cells(1)).toHaveText(['2']);
  expect(page.workers()).not.toContain(worker);
});

test('the page runs under its content security policy, which refuses inline scripts and eval', async ({
  bare,
  page,
}) => {
  await bare.visit();
  const refused = await page.evaluate(async () => {
    const violation = new Promise((resolve) =>
      addEventListener('securitypolicyviolation', ({ effectiveDirective }) => resolve(effectiveDirective)),
    );
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
    return [await violation, 'ran' in window];
  });
  expect(refused).toEqual(['script-src-elem', false]);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toMatch(/script-src 'self';/);
});
