import type { Page } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, ndjson, test } from './playground.ts';

const ORDERS = ndjson(30, (id) => ({ id, city: ['Oslo', 'Lima', 'Pune'][id % 3], price: id * 10 }));
const PIPELINE = 'source=orders\n| where id >= 10\n| eval tax = price / 5\n| stats sum(tax) as total by city | head 2';

const step = (page: Page, name: string) => page.getByRole('button', { name: `Step ${name}` });
const bar = (page: Page) => page.getByRole('region', { name: 'Step' });

test('each stage has its count, and a click shows its table, columns and time', async ({ app, page }) => {
  await app.add('orders', ORDERS);
  await app.show(PIPELINE);
  for (const name of ['1, source, 30', '2, where, 20', '3, eval, 20', '4, stats, 3', '5, head, 2']) {
    await expect(step(page, `${name} rows`)).toBeVisible();
  }
  await expect(app.editor).toHaveText(PIPELINE.replaceAll('\n', ''));

  await step(page, '3').click();
  await expect(app.cells(1)).toHaveText(['10', 'Lima', '100', '20']);
  await expect(app.summary).toHaveText(/^20 rows · .*s$/);
  await expect(app.grid.getByRole('columnheader', { name: 'added' })).toContainText('tax');
  await expect(page.locator('.cm-step-stage')).toHaveText('eval tax = price / 5');

  await app.button('Next step').click();
  await expect(bar(page)).toContainText('20 → 3 rows');
  await expect(bar(page).getByRole('insertion')).toHaveText(['total']);
  await expect(bar(page).getByRole('deletion')).toHaveText(['id', 'price', 'tax']);

  await app.button('Back to the result').click();
  await expect(app.summary).toContainText('2 rows');
  await expect(bar(page)).toBeHidden();
});

test('the keyboard steps through a pipeline, and a run leaves the step', async ({ app, page }) => {
  await app.add('orders', ORDERS);
  await app.show(PIPELINE);
  await expect(step(page, '5, head, 2 rows')).toBeVisible();
  await app.editor.focus();
  for (const key of ['Tab', 'Enter', 'ArrowDown']) await page.keyboard.press(key);
  await expect(bar(page)).toContainText('Step 2 of 5');
  await expect(app.summary).toContainText('20 rows');
  await page.keyboard.press('Escape');
  await expect(bar(page)).toBeHidden();
  await page.keyboard.press('Enter');
  await expect(bar(page)).toBeVisible();
  await page.keyboard.press('Control+Enter');
  await expect(bar(page)).toBeHidden();
});

test('small data runs as you type, and a half-typed query shows no error', async ({ app, page }) => {
  await app.add('orders', ORDERS);
  await expect(step(page, '1')).toBeVisible();
  await app.editor.fill('source=orders | head 7');
  await expect(app.summary).toHaveText(/^7 rows/);
  await page.clock.install();
  await app.editor.fill('source=orders | head 7 | where id >');
  await page.clock.runFor(1000);
  await expect(page.locator('.cm-lintRange-error, .cm-lintPoint')).toBeVisible();
  await expect(app.alert).toBeHidden();
  await expect(step(page, '2, head, 7 rows')).toBeVisible();
});

test('big data waits for Run, as does all data when the setting is off', async ({ app, page }) => {
  async function expectToWait(query: string): Promise<void> {
    await app.editor.fill(query);
    await page.clock.runFor(1000);
    // The worker answers in order, so whatever the pause began has ended by the time this has.
    for (const name of ['JSON', 'Table', 'JSON']) await page.getByRole('tab', { name }).click();
    await expect(page.getByText('datarows')).toBeVisible();
    await expect(app.summary).toContainText('Stale: the query has changed');
  }
  await app.add(
    'big',
    ndjson(100_001, (n) => ({ n })),
  );
  await expect(step(page, '1')).toBeVisible();
  await page.clock.install();
  await expectToWait('source=big | head 7');
  await app.button('Settings').click();
  await page.getByLabel('Run as you type').uncheck();
  await page.keyboard.press('Escape');
  await expectToWait('source=accounts | head 7');
});

test('an empty result names its stage, accessibly in either theme', async ({ app, page }) => {
  await app.add('orders', ORDERS);
  await app.show('source=orders\n| eval id = 0 - id, n = 1\n| where id > 0\n| sort id');
  await expect(page.getByText('Step 3, where id > 0, takes 30 rows and leaves none.')).toBeVisible();
  await app.button('Show the rows that reach it').click();
  await expect(app.grid.getByRole('columnheader', { name: 'changed' })).toContainText('id');
  await expectAccessibleInEitherTheme(page);
});

test('a step shows the column that it added, and a relative time explains its empty result', async ({ app, page }) => {
  await app.show('source=weblogs | eval slow = latency_ms > 500 | stats count() by slow');
  await step(page, '2').click();
  await expect(app.grid.getByRole('columnheader', { name: 'added' })).toBeInViewport();
  await app.show('index=weblogs earliest=-1h');
  await expect(page.getByText('counts back from the present')).toBeVisible();
});
