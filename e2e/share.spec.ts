import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Page, Route } from '@playwright/test';
import links from '../test/fixtures/v1.links.json' with { type: 'json' };
import { expect, expectAccessibleInEitherTheme, ndjson, Playground } from './playground.ts';
import { serve } from './serve.ts';
import { test } from './workspace.ts';

const linkBox = (page: Page) => page.getByRole('textbox', { name: 'Link' });
const tab = (page: Page, name: string) => page.getByRole('tab', { name });

async function share({ page }: Playground): Promise<string> {
  await page.getByRole('button', { name: 'Share' }).click();
  const link = await linkBox(page).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

test('a link replays a query on the sender’s data in a clean browser', async ({ app, reader }) => {
  await app.add('secrets', '{"pin": 1234}');
  await app.add('notes', '{"id": 7, "text": "disk is full", "secrets": 0}');
  await app.button('Settings').click();
  await app.page.getByLabel('Prefer legacy behaviour').uncheck();
  await app.page.keyboard.press('Escape');
  await app.show('source=notes "disk" | eval half = id / 2 | fields text, half, secrets');
  await app.button('Highlight').click();
  await app.page.getByLabel('Opening tag').fill('[[');
  await app.page.keyboard.press('Escape');
  await tab(app.page, 'JSON').click();

  await app.button('Share').click();
  const dialog = app.page.getByRole('dialog', { name: 'Share' });
  const link = await linkBox(app.page).inputValue();
  await expect(dialog).toContainText(`${link.length} characters`);
  await expect(dialog.getByRole('listitem')).toHaveText([
    /JSON view, no legacy behaviour and your highlight/,
    /^notes.*All 1 row/,
  ]);
  await expectAccessibleInEitherTheme(app.page);
  await app.page.keyboard.press('Enter');
  await expect.poll(() => app.clipboard()).toBe(link);

  await reader.page.goto(link);
  await expect(reader.page.getByRole('tabpanel', { name: 'JSON' })).toContainText('[[disk');
  await tab(reader.page, 'Table').click();
  await expect(reader.cells(1)).toContainText(['disk is full', '3.5', '0']);
  await expect(reader.page.getByRole('treeitem', { name: 'secrets, 1 row' })).toBeHidden();
  await expectAccessibleInEitherTheme(reader.page);
});

test('a link of version 1 opens with its chart, settings and read options, and is shared on unchanged', async ({
  bare,
  reader,
}) => {
  await bare.page.goto(`./${links.inside}`);
  await expect(bare.page.getByRole('img', { name: /scatter/i })).toBeVisible();
  await reader.page.goto(await share(bare));
  await expect(reader.page.getByRole('img', { name: /scatter/i })).toBeVisible();
  await tab(reader.page, 'Table').click();
  await expect(reader.cells(1)).toContainText(['2026-04-03', '1.5', '0.5']);
});

test('the reader’s datasets, drafts and settings outlast a link', async ({ app }) => {
  const { page } = app;
  await app.add('orders', '{"id": 9}');
  await app.show('source=orders | eval half = id / 2');
  await page.goto(`./${links.inside}`);
  await expect(page.getByText('Your own orders is unchanged')).toBeVisible();
  await tab(page, 'Table').click();
  await expect(app.cells(2)).toContainText(['2026-04-05', '2.25', '1']);

  await app.show('source=orders | stats count()');
  expect(new URL(page.url()).hash).toBe('');
  await page.reload();
  await tab(page, 'Table').click();
  await expect(app.editor).toHaveText('source=orders | stats count()');
  await expect(app.cells(1)).toHaveText(['2']);

  await page.getByText('Query 1').click();
  await expect(app.cells(1)).toHaveText(['9', '4']);
  await page.getByText('Received query').click();
  await expect(app.cells(1)).toHaveText(['2']);
  await app.button('Keep the data').click();
  await expect(page.getByText('Added orders_2 to your datasets.')).toBeVisible();
  await app.untilSaved();

  const later = new Playground(await page.context().newPage());
  await later.page.goto('./#q=source=orders | eval half = id / 2');
  await expect(later.cells(1)).toHaveText(['9', '4']);
  await expect(later.treeItem('orders_2')).toHaveAccessibleName('orders_2, 2 rows');
});

test('changing or removing a link’s dataset leaves the reader’s namesake alone', async ({ app }) => {
  await app.add('orders', '{"id": 9}');
  await app.page.goto(`./${links.inside}`);
  await expect(app.treeItem('orders')).toHaveAccessibleName('orders, 2 rows');
  await app.treeItem('orders').hover();
  await app.treeItem('orders').getByRole('button', { name: 'Edit' }).click();
  await app.button('Reset types and choices').click();
  await expect(app.button('Reset types and choices')).toBeHidden();
  await app.page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(app.treeItem('orders')).toHaveAccessibleName('orders, 1 row');
  await app.button('Undo').click();
  await expect(app.treeItem('orders')).toHaveAccessibleName('orders, 2 rows');
  await app.page.getByText('Query 1').click();
  await expect(app.treeItem('orders')).toHaveAccessibleName('orders, 1 row');
  await expect(app.treeItem('orders_2')).toBeHidden();
});

test('a sample and a wildcard mean the sender’s data, whatever the reader has', async ({ app, reader }) => {
  await app.show('source=account* | stats count()');
  const link = await share(app);
  expect(link.length).toBeLessThan(400);
  await reader.visit(app.page.url());
  await reader.add('accounts', '{"a": 1}');
  await reader.add('accounts_old', '{"a": 2}');
  await reader.page.goto(link);
  await expect(reader.cells(1)).toHaveText(['40']);
  await reader.page.getByText('Query 1').click();
  await reader.show('source=account* | stats count()');
  await expect(reader.cells(1)).toHaveText(['2']);
});

test('data from another site goes by its address, and is fetched only when the reader agrees', async ({
  app,
  reader,
}) => {
  let requests = 0;
  const site = await serve((_, response) => {
    requests++;
    response.writeHead(200, { 'access-control-allow-origin': '*' }).end('{"city": "Oslo"}');
  });
  async function load(address: string): Promise<void> {
    await app.wayIn('URL');
    await app.page.getByLabel('Address of the file').fill(site.url + address);
    await app.page.keyboard.press('Enter');
    await expect(app.treeItem(address.split('.')[0])).toBeVisible();
  }
  await load('cities.json');
  await app.show('source=cities');
  const link = await share(app);

  await reader.page.goto(link);
  await expect(reader.page.getByRole('dialog')).toContainText(`${site.url}cities.json`);
  await expectAccessibleInEitherTheme(reader.page);
  await reader.button('Skip the data').click();
  await expect(reader.page.getByText('The link came without cities.')).toBeVisible();
  expect(requests).toBe(1);
  await reader.page.reload();
  await reader.button('Fetch and open').click();
  await expect(reader.cells(1)).toHaveText(['Oslo']);
  expect(requests).toBe(2);

  await load('signed.json?X-Amz-Signature=abc');
  await app.show('source=signed');
  await app.button('Share').click();
  await expect(app.page.getByLabel('How to send signed').getByRole('option')).toHaveText([
    'Inside the link',
    'Left out',
  ]);
  site.close();
});

test('data that is too big goes in a workspace file, or stays behind', async ({ app, reader }) => {
  await app.add('private', '{"a": 1}');
  await app.add(
    'big',
    ndjson(5000, () => ({ noise: randomBytes(48).toString('hex') })),
  );
  await app.button('Share').click();
  await expect(app.page.getByText('The data is too big for a link.')).toBeVisible();
  const saving = app.page.waitForEvent('download');
  await app.button('Save a workspace file').click();
  const buffer = await readFile(await (await saving).path());
  await app.button('Link the query alone').click();
  await expect(app.page.getByRole('dialog').getByRole('button', { name: 'Copy' }).first()).toBeFocused();

  await reader.page.goto(await linkBox(app.page).inputValue());
  await expect(reader.page.getByText('The link came without big.')).toBeVisible();
  await reader.picker.setInputFiles({ name: 'shared.pplworkspace', mimeType: 'application/octet-stream', buffer });
  await expect(reader.treeItem('big')).toBeVisible();
  await reader.button('Run').click();
  await expect(reader.summary).toContainText('5,000 rows');
  await expect(reader.treeItem('private')).toBeHidden();
});

test('while a link opens, the page says so', async ({ bare: app, page }) => {
  const held = new Promise<Route>((resolve) => void page.route('**/link-opener-*', resolve));
  await page.goto(`./${links.sample}`);
  await expect(page.getByText('Opening the link').first()).toBeVisible();
  await expect(page.locator('.editor-host')).toHaveCSS('opacity', '0');
  await page.setViewportSize({ width: 390, height: 700 });
  const isCut = (label) => label.scrollWidth > label.clientWidth;
  await expect.poll(() => page.getByText('Waiting for data…').evaluate(isCut)).toBe(false);
  await (await held).continue();
  await expect(page.locator('.editor-host')).toHaveCSS('opacity', '1');
  await expect(app.editor).toContainText('account_number = 1');
  await expect(page.getByText('Opening the link')).toHaveCount(0);
});

test('a damaged link leaves the link before it its data', async ({ bare: app, page }) => {
  await page.goto(`./${links.inside}`);
  await expect(app.summary).toContainText('row');
  await page.goto('about:blank');
  await page.goto(`./${links.inside.slice(0, -20)}`);
  await expect(app.summary).toContainText('row');
  await expect(app.alert).toContainText('cut off');
});

test('a link that is cut off or newer says so, and changes nothing', async ({ app }) => {
  await app.editor.fill('source=people | head 1');
  await app.page.goto(`./${links.inside.slice(0, -20)}`);
  await expect(app.alert).toContainText('cut off');
  await app.page.goto('./#v3=abc');
  await app.page.reload();
  await expect(app.alert).toContainText('from a newer playground');
  await expect(app.editor).toHaveText('source=people | head 1');
  await app.page.goto(`./${links.sample}`);
  await expect(app.editor).toContainText('account_number = 1');
  await expect(app.alert).toBeHidden();
});
