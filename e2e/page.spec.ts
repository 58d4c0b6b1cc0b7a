import type { Page } from '@playwright/test';
import { expect, expectAccessible, expectAccessibleInEitherTheme, test } from './playground.ts';

function background(page: Page): Promise<string> {
  return page.evaluate(() => getComputedStyle(document.body).backgroundColor);
}

test('a first visit shows a query with its result, and asks no other host', async ({ app, page, baseURL }) => {
  const urls: string[] = [];
  page.context().on('request', (request) => urls.push(request.url()));
  await page.reload();
  await expect(app.editor).toContainText('source=');
  await expect(app.summary).toHaveText(/^[\d,]+ rows/);
  await expect(page.getByText('Your data stays in this browser')).toBeVisible();
  await app.add('mine', '{"secret":1}');
  expect(urls.length).toBeGreaterThan(2);
  expect(urls.filter((url) => !url.startsWith(String(baseURL)) && !url.startsWith('blob:'))).toEqual([]);
});

test('every example runs from the menu', async ({ app, page }) => {
  const items = page.getByRole('menuitem');
  await app.button('Examples').click();
  for (let index = (await items.count()) - 1; index >= 0; index--) {
    const query = await items.nth(index).locator('.menu-detail').textContent();
    await items.nth(index).click();
    await expect(app.editor).toHaveText(query?.replaceAll('\n', '') ?? '');
    await expect(app.summary).toHaveText(/^[1-9][\d,]* rows?/);
    await app.button('Examples').click();
  }
});

test('the theme follows the system until it is switched, and is then set before the app loads', async ({
  app,
  page,
}) => {
  const light = await background(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  const dark = await background(page);
  expect(dark).not.toBe(light);

  await app.button('Switch to the light theme').click();
  expect(await background(page)).toBe(light);
  await page.route('**/assets/*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await page.reload();
  expect(await background(page)).toBe(light);
  await expect(page.locator('script:not([src])')).toHaveCount(0);
});

test('the keyboard alone gets from a dataset to a row of its result', async ({ app, page }) => {
  await app.picker.focus();
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(app.summary).toContainText('Preview of weblogs');
  for (const key of ['Tab', 'Tab', 'Tab']) await page.keyboard.press(key);
  await expect(app.editor).toBeFocused();
  for (const key of ['Tab', 'Tab']) await page.keyboard.press(key);
  await expect(app.button('Run')).toBeFocused();

  const height = async (): Promise<number> => (await app.grid.boundingBox())?.height ?? 0;
  const before = await height();
  for (const key of ['Tab', 'ArrowDown']) await page.keyboard.press(key);
  await expect.poll(height).toBeLessThan(before);
  for (const key of ['Tab', 'Tab', 'Tab', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('heading', { name: 'Row 2' })).toBeVisible();
});

test('a phone gets the same query, with the datasets folded away', async ({ app, page }) => {
  await app.editor.fill('source=accounts | fields');
  await page.setViewportSize({ width: 390, height: 780 });
  await expect(page.getByRole('tree')).toBeHidden();
  await app.button('Datasets').click();
  await page.getByRole('searchbox').fill('balance');
  await app.treeItem('balance').click();
  await app.button('Run').click();
  await expect(app.grid.getByRole('columnheader', { name: 'balance' })).toBeInViewport({ ratio: 1 });
  for (const control of [app.picker, app.button('Run'), app.button('theme')]) {
    await expect(control).toBeInViewport({ ratio: 1 });
  }
  await expectAccessible(page);
});

test('axe finds nothing in either theme', async ({ app, page }) => {
  await expectAccessibleInEitherTheme(page);
  await app.add('orders', '{"id":1,"ok":true,"note":null,"ship":{"city":"Oslo"}}');
  await app.grid.press('Enter');
  await app.run('source=orders | fields shpi');
  await expect(app.alert).toBeVisible();
  await expectAccessibleInEitherTheme(page);
  await page.getByRole('tab', { name: 'JSON' }).click();
  await app.button('Examples').click();
  await expectAccessibleInEitherTheme(page);
  await page.keyboard.press('Escape');
  await page.getByRole('tab', { name: 'Table' }).click();
  await app.show('source=orders | where id = 0');
  await app.button('Keyboard shortcuts').click();
  await expectAccessibleInEitherTheme(page);
  await page.keyboard.press('Escape');
  await app.button('In this browser').click();
  await expect(page.getByRole('dialog').getByRole('button').first()).toBeVisible();
  await expectAccessibleInEitherTheme(page, '.popover');
});
