import { randomBytes } from 'node:crypto';
import type { Locator } from '@playwright/test';
import { cells, example, test as testOnHost } from './embedding.ts';
import { expect, ndjson, type Playground } from './playground.ts';
import {
  addFile,
  closeDialog,
  downloaded,
  expectListed,
  expectRows,
  goToTab,
  linkWith,
  newTab,
  plot,
  queryTab,
  removeDataset,
  test,
  untilStored,
  view,
} from './workspace.ts';

const linkBox = ({ page }: Playground): Locator => page.getByRole('textbox', { name: 'Link' });
const rows = (count: number): string => ndjson(count, (n) => ({ n }));
const ordersLink = (total: number): string => linkWith('source=orders', { 'orders.json': `{"total":${total}}` });

test('a wildcard in the user’s own tab, and a link made there, hold none of a link’s data', async ({ app, page }) => {
  const count = 'source=logs-* | stats count()';

  async function expectOnlyOwn(): Promise<void> {
    await expectRows(app, count, ['3']);
    await expectListed(app, { 'logs-prod': undefined });
    await app.button('Share').click();
    await expect(
      page
        .getByRole('dialog')
        .getByRole('listitem')
        .filter({ hasText: /^logs-/ }),
    ).toHaveText([/^logs-tue/, /^logs-mon/]);
    await closeDialog(app);
  }

  await addFile(app, 'logs-mon.json', rows(1));
  await addFile(app, 'logs-tue.json', rows(2));
  await page.goto(linkWith(count, { 'logs-prod.json': rows(50) }));
  await expect(app.cells(1)).toHaveText(['50']);
  await goToTab(app, 'Query 1');
  await expectOnlyOwn();
  await app.button('Close Received query').click();
  await expectOnlyOwn();
});

test('each link’s tab reads its own data under a shared name, or says that it is gone', async ({ app, page }) => {
  async function visitEach(): Promise<void> {
    for (const [title, total] of Object.entries({ 'Query 1': '1', 'Received query': '2', 'Received query 2': '3' })) {
      await goToTab(app, title);
      await expect(app.cells(1)).toHaveText([total]);
    }
  }

  await app.add('orders', '{"total":1}');
  for (const total of [2, 3]) {
    await page.goto(ordersLink(total));
    await expect(app.cells(1)).toHaveText([String(total)]);
  }
  await visitEach();
  await app.button('Keep the data').click();
  await expect(page.getByText('Added orders_2 to your datasets.')).toBeVisible();
  await app.untilSaved();
  await page.goto('./');
  await visitEach();

  await removeDataset(app, 'orders');
  await expect(page.getByText('The link’s orders is gone from this tab, so the query reads yours.')).toBeVisible();
  await goToTab(app, 'Received query');
  await expect(app.cells(1)).toHaveText(['2']);

  // The user's own dataset of this name is hidden here, so the page must lead to the new rows.
  await addFile(app, 'orders.json', '{"total":4}');
  const newRows = app.grid.getByRole('gridcell', { name: '4', exact: true });
  await newRows.or(app.button('Show its rows')).first().click();
  await expect(app.cells(1)).toHaveText(['4']);
  await expectRows(app, 'source=orders_2', ['3']);
});

test('a link’s highlighting, chart and settings change only its own tab', async ({ app, page }) => {
  const search = 'source=notes disk | eval half = n / 2 | fields text, half';
  const notes = ndjson(3, (n) => ({ text: `disk ${n}`, n: 7 + n }));

  async function visitEach(): Promise<void> {
    await goToTab(app, 'Received query');
    await view(app, 'Chart').click();
    await expect(plot(app)).toHaveAccessibleName(/^Scatter/);
    await view(app, 'Table').click();
    await expect(app.cells(1)).toHaveText(['disk 0', '3.5']);
    await expect(app.grid.locator('mark')).toHaveCount(0);

    await goToTab(app, 'Query 1');
    await expect(view(app, 'Table')).toHaveAttribute('aria-selected', 'true');
    await expectRows(app, search, ['disk 0', '3'], ['disk 1', '4'], ['disk 2', '4']);
    await expect(app.grid.locator('mark')).toHaveCount(3);
    await expect(app.button('Settings (changed)')).toBeHidden();
    await view(app, 'Chart').click();
    await expect(plot(app)).toHaveAccessibleName(/^Bars/);
    await view(app, 'Table').click();
  }

  await app.add('notes', notes);
  const scene = {
    view: 'chart',
    chart: { kind: 'scatter' },
    highlight: { on: false },
    settings: { legacyPreferred: false, timeLimitSeconds: 20 },
  };
  await page.goto(linkWith(search, { 'notes.json': notes }, scene));
  await expect(plot(app)).toHaveAccessibleName(/^Scatter/);
  await visitEach();
  await page.reload();
  await visitEach();

  const limit = page.getByLabel('Time limit');
  await goToTab(app, 'Received query');
  await app.button('Settings').click();
  await limit.selectText();
  await limit.pressSequentially('5000');
  await expect(app.alert).toContainText('It is still 20');
  await page.keyboard.press('Escape');
  await goToTab(app, 'Query 1');
  await app.button('Settings').click();
  await expect(limit).toHaveValue('30');
});

test('a query that is saved from a link’s tab says that its data is not, and opens in that tab', async ({
  app,
  page,
}) => {
  await app.add('orders', '{"total":1}');
  await page.goto(ordersLink(2));
  await expect(app.cells(1)).toHaveText(['2']);
  await app.button('Saved').click();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('The data of its link is not saved with it')).toBeVisible();
  await page.keyboard.press('Escape');
  await goToTab(app, 'Query 1');
  await app.button('Saved').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Received query/ })
    .click();
  await expect(app.cells(1)).toHaveText(['2']);
});

testOnHost(
  'a link and an embed both warn of a broken line and of ambiguous dates',
  async ({ host, bare: app, page }) => {
    const query = 'source=days | stats count()';
    const days = `${ndjson(20, () => ({ day: '03/04/2024' }))}{"day":"0`;
    const link = linkWith(query, { 'days.ndjson': days });

    async function expectWarnings(within: Locator): Promise<void> {
      await expect(cells(within)).toHaveText(['20']);
      await expect(within.getByText('Skipped 1 broken line: 21.')).toBeVisible();
      await expect(within.getByText('Day and month could be swapped in day')).toBeVisible();
    }

    await page.goto(link);
    await expectWarnings(page.getByRole('main'));
    await untilStored(page, 'datasets', 'days.ndjson');
    await page.reload();
    await expectWarnings(page.getByRole('main'));
    await expect(app.alert).toBeHidden();

    const inline = `<ppl-example>${query}<script type="application/json">${days}</script></ppl-example>`;
    await host.visit(`${host.script}${inline}<ppl-example link="${link.slice('./'.length)}"></ppl-example>`);
    for (const index of [0, 1]) {
      await example(page, index).scrollIntoViewIfNeeded();
      await expectWarnings(example(page, index));
    }
  },
);

test('the reader of a link or a workspace file sees the sender’s settings, view and step', async ({
  app,
  page,
  reader,
}) => {
  async function expectSendersScreen(): Promise<void> {
    await expect(reader.page.getByRole('region', { name: 'Step' })).toContainText('Step 3 of 4');
    await expect(reader.page.getByRole('tabpanel', { name: 'JSON' })).toContainText('3.5');
  }

  await app.button('Settings').click();
  await page.getByLabel('Prefer legacy behaviour').uncheck();
  await page.keyboard.press('Escape');
  await addFile(app, 'big.json', `{"n":7}\n${ndjson(2, () => ({ n: 1, noise: randomBytes(90_000).toString('hex') }))}`);
  await addFile(app, 'small.json', '{"n":7}');

  async function share(dataset: string): Promise<void> {
    await app.show(`source=${dataset} | head 1 | eval half = n / 2 | stats count()`);
    await page.getByRole('button', { name: 'Step 3, eval' }).click();
    await expect(app.cells(1).last()).toHaveText('3.5');
    await view(app, 'JSON').click();
    await expect(page.getByRole('tabpanel', { name: 'JSON' })).toContainText('3.5');
    await app.button('Share').click();
  }

  await share('small');
  await reader.page.goto(await linkBox(app).inputValue());
  await expectSendersScreen();
  await closeDialog(app);

  await share('big');
  const shared = await downloaded(page, () => app.button('Save a workspace file').click());
  await newTab(reader);
  await reader.picker.setInputFiles(shared);
  await expect(reader.editor).toContainText('source=big');
  await expectSendersScreen();
  await expect(reader.page.getByText('is gone from this tab')).toBeHidden();
  await newTab(reader);
  await expectRows(reader, 'source=big | head 1 | eval half = n / 2 | fields half', ['3']);
});

test('a link’s query stays and runs once its data arrives, as a file or in a workspace', async ({
  app,
  page,
  reader,
}) => {
  const query = 'source=small | stats count() by svc';
  await page.goto(`./#q=${query}`);
  await expect(app.alert).toContainText('small');
  await addFile(app, 'small.csv', 'svc,n\napi,1\napi,2');
  await expect(app.cells(1)).toHaveText(['2', 'api']);
  await expect(app.editor).toHaveText(query);
  await expect(app.alert).toBeHidden();

  await reader.page.goto(linkWith(query, {}, { datasets: [{ name: 'small', from: 'reader' }] }));
  await expect(reader.page.getByText('The link came without small. Add that data')).toBeVisible();
  await expect(reader.alert).toContainText('small');
  await reader.picker.setInputFiles(await downloaded(page, () => app.wayIn('Export this workspace')));
  await expect(reader.cells(1)).toHaveText(['2', 'api']);
  await expect(reader.editor).toHaveText(query);
  await expect(reader.alert).toBeHidden();
});

test('a link opens with a full stop after it, in a tab of its own name, and its data is kept once', async ({
  bare: app,
  page,
}) => {
  await page.goto(`${ordersLink(2)}.`);
  await expect(app.cells(1)).toHaveText(['2']);
  await app.button('Keep the data').click();
  await expect(page.getByText('Added orders to your datasets.')).toBeVisible();
  await app.untilSaved();
  await page.reload();
  await app.button('Keep the data').click();
  await expect(page.getByText('You already have this data, as orders.')).toBeVisible();

  await page.goto('./#q=source=people | stats count().');
  await expect(app.cells(1)).toHaveText(['5']);
  await expectListed(app, { orders: 1, orders_2: undefined });
  await page.goto(ordersLink(2));
  await expect(app.cells(1)).toHaveText(['2']);
  await expect(queryTab(app, /^Received/)).toHaveText(['Received query', 'Received query 2']);
});

test('without storage, a reload opens the link in the address again', async ({ bare: app, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, 'indexedDB', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
  });
  page.on('dialog', (dialog) => dialog.accept());
  await app.visit(ordersLink(2));
  await page.reload();
  await expect(app.cells(1)).toHaveText(['2']);
  await expect(queryTab(app, /^Received/)).toHaveCount(1);
});
