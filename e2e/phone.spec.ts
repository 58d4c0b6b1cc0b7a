import type { Locator } from '@playwright/test';
import links from '../test/fixtures/v1.links.json' with { type: 'json' };
import { expect, expectAccessible, test } from './playground.ts';

test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

test('on a phone, nothing that a learner needs is cut off or covered', async ({ app, page }) => {
  await expect(page.locator('.cm-line').last()).toBeInViewport({ ratio: 1 });
  await expect(app.button('theme')).toBeInViewport({ ratio: 1 });

  await app.button('Learn').tap();
  await expect(page.getByRole('listitem').nth(9)).toBeInViewport();
  await page.getByRole('link', { name: 'Start', exact: true }).tap();
  await expect(app.editor).toHaveText('source=accounts');

  await app.editor.fill('source=accounts | ');
  await page.keyboard.type('he');
  await expect(page.getByRole('option').first()).toContainText('head');
  await expect(page.locator('.cm-completionInfo')).toBeHidden();

  await app.run('source=weblogs | haed 5');
  await expect(app.button('Apply fix')).toBeInViewport({ ratio: 1 });
  await expect(app.summary.locator('.ellipsis')).toBeInViewport({ ratio: 1 });
  expect(await app.summary.locator('.ellipsis').evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);

  await app.button('Reference').tap();
  await app.button('Examples').tap();
  await page.getByRole('menuitem', { name: 'Health' }).tap();
  await expect(app.grid.getByRole('columnheader', { name: 'requests' })).toBeVisible();
});

test('beside the highlight button, the time gives way to the count of rows', async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 780 });
  await app.show('source=weblogs timeout');
  await expect(app.button('Highlight')).toBeVisible();
  const count = app.summary.getByText('223 rows', { exact: true });
  await expect(count).toBeInViewport({ ratio: 1 });
  expect(await count.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await expect(app.summary.getByText('·')).not.toBeInViewport({ ratio: 0.01 });
});

test('the name of a file that is loading is whole, and so is the word to a query that waits', async ({ app, page }) => {
  // The load stops at the reader of CSV, which is fetched on first use.
  await page.context().route('**/csv-reader-*', () => undefined);
  await app.pick('orders.csv', 'id,total\n1,2');
  await app.run('source=orders');
  for (const text of [page.getByText('Loading orders.csv'), page.getByText('Waiting for data')]) {
    await expect(text).toBeVisible();
    expect(await text.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  }
});

test('a refused file shows its encodings and their button whole', async ({ app, page }) => {
  const buffer = Buffer.from('[{"word":"\x95\\"}]', 'latin1');
  await app.picker.setInputFiles({ name: 'words.json', mimeType: 'application/json', buffer });
  await expect(page.getByLabel('Encoding to try')).toBeInViewport({ ratio: 1 });
  await expect(app.button('Try this encoding')).toBeInViewport({ ratio: 1 });
});

test('the note on a shortened response scrolls away with it', async ({ app, page }) => {
  await app.show('source=weblogs');
  await page.getByRole('tab', { name: 'JSON' }).tap();
  const note = page.getByText('Showing the first 200');
  await expect(note).toBeInViewport();
  await page.locator('.json-text').evaluate((text) => text.scrollTo(0, 400));
  await expect(note).not.toBeInViewport();
});

test('a chart that came in a link has room, and its controls are in reach', async ({ bare: app, page }) => {
  await page.goto(`./${links.inside}`);
  await expect(app.button('Keep the data')).toBeVisible();
  await expect(page.locator('.chart-host svg').last()).toBeInViewport({ ratio: 1 });
  await app.button('Choose for me').tap();
  await expect(app.button('Choose for me')).toBeHidden();
});

const heightOf = async (element: Locator): Promise<number> => (await element.boundingBox())?.height ?? 0;
const TRIPS =
  'source=travelers | graphLookup airports start=nearestAirport edge=connects-->airport maxDepth=3 supportArray=true as r';

for (const [width, height] of [
  [667, 375],
  [844, 390],
  [375, 667],
  [390, 844],
]) {
  test(`at ${width}×${height}, the editor, the rows, the graph and the dataset list have room`, async ({
    app,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    const editor = page.locator('.cm-editor');
    const drawing = page.getByRole('img', { name: /^Graph of/ });
    await expect.poll(() => heightOf(editor)).toBeGreaterThan(150);
    await expect(app.cells(5).first()).toBeInViewport({ ratio: 1 });
    await app.add('orders', '{"total":1}');

    await app.show(TRIPS);
    await expect(page.getByText("A cluster's graphLookup would leave out")).toBeVisible();
    await expect.poll(() => heightOf(drawing)).toBeGreaterThan(150);
    for (const whole of [drawing, app.button('Go deeper'), app.button('Fill the window'), app.button('Run')])
      await expect(whole).toBeInViewport({ ratio: 0.99 });
    await expectAccessible(page);
    await app.button('List of nodes').tap();
    expect(await heightOf(drawing)).toBeGreaterThan(150);
    await app.button('List of nodes').tap();
    await editor.tap();
    await expect.poll(() => heightOf(editor)).toBeGreaterThan(150);

    await app.button('Datasets').tap();
    await app.treeItem('orders').getByRole('button', { name: 'Remove' }).tap();
    await expect(app.button('Undo')).toBeInViewport({ ratio: 1 });
    expect(await heightOf(drawing)).toBeGreaterThan(120);
    await app.button('Undo').tap();
    await page.getByLabel('Filter datasets and fields').fill('total');
    await app.treeItem('total').first().tap();
    await expect(app.editor).toBeFocused();
    await expect(app.editor).toContainText('total');
  });
}

test('turning the phone keeps the selection, and a lesson fits beside the rows', async ({ app, page }) => {
  await app.cells(2).nth(1).tap();
  await page.setViewportSize({ width: 667, height: 375 });
  await expect(page.getByText('Row 2 of')).toBeInViewport();
  await app.button('Learn').tap();
  await page.getByRole('link', { name: 'Start', exact: true }).tap();
  await app.show('source=accounts');
  await expect(page.getByRole('heading', { name: 'Read a dataset' })).toBeInViewport({ ratio: 1 });
  await expect(app.cells(2).first()).toBeInViewport({ ratio: 1 });
  expect(await heightOf(page.locator('.cm-editor'))).toBeGreaterThan(60);
});

test('Undo is whole below an error', async ({ app, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await app.add('orders', '{"total":1}');
  await app.run('source=weblogs | fields latency');
  await expect(app.alert).toBeVisible();
  await app.button('Datasets').tap();
  await app.treeItem('orders').getByRole('button', { name: 'Remove' }).tap();
  await expect(app.button('Undo')).toBeInViewport({ ratio: 1 });
});
