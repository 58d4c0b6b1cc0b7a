import { readFile, rm } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import type { BrowserContext, Locator, Page } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, Playground, test } from './playground.ts';

const FIXTURE = 'test/fixtures/v1.pplworkspace';

function tab({ page }: Playground, title: string | RegExp): Locator {
  return page.getByRole('toolbar', { name: 'Drafts' }).getByRole('button', { name: title, exact: true });
}

async function another(context: BrowserContext, url: string): Promise<Playground> {
  const app = new Playground(await context.newPage());
  await app.page.goto(url);
  await expect(app.treeItem('accounts')).toBeVisible();
  return app;
}

async function expectCount(app: Playground, dataset: string, count: number): Promise<void> {
  await app.show(`source=${dataset} | stats count()`);
  await expect(app.cells(1)).toHaveText([String(count)]);
}

/** Makes each write of a dataset's bytes abort, or stay open until the page closes. */
function breakWrites(page: Page, how: 'abort' | 'hang'): Promise<void> {
  return page.evaluate((how) => {
    const { commit } = IDBTransaction.prototype;
    IDBTransaction.prototype.commit = function () {
      if (!this.objectStoreNames.contains('files')) return commit.call(this);
      const wait = () => this.objectStore('files').count().addEventListener('success', next);
      const next = () => (how === 'hang' ? wait() : this.abort());
      if (how === 'abort') IDBTransaction.prototype.commit = commit;
      wait();
    };
  }, how);
}

test('datasets, tabs, saved queries and history survive a reload', async ({ app, page }) => {
  await app.add('mine', '{"a":1}{"a":2}');
  await app.show('source=mine | stats sum(a)');
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByLabel('Save this tab as').fill('Total');
  await page.keyboard.press('Enter');
  await expectAccessibleInEitherTheme(page);
  await page.keyboard.press('Escape');
  await app.button('New tab').click();
  await expect(app.editor).toBeFocused();
  await page.keyboard.insertText('source=mine | a draft');
  await page.reload();

  await expect(app.editor).toHaveText('source=mine | a draft');
  await tab(app, 'Total').click();
  await expect(app.cells(1)).toHaveText(['3']);
  await tab(app, 'Total').press('Delete');
  await app.button('Saved').click();
  await app.button('stats sum(a)').click();
  await expect(tab(app, 'Total')).toHaveAttribute('aria-current', 'true');
  await app.button('History').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await expectAccessibleInEitherTheme(page);
  await page.getByRole('dialog').getByText('source=mine', { exact: true }).click();
  await expect(app.editor).toHaveText('source=mine');
  await tab(app, 'Query 1').click();
  await expect(app.editor).toHaveText('source=mine | a draft');
});

test('each tab has its own undo history, and is renamed, closed and brought back', async ({ app, page }) => {
  await app.editor.fill('first');
  await app.button('New tab').click();
  await app.editor.fill('second');
  for (let step = 0; step < 3; step++) await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).not.toContainText(/first|second/);
  await tab(app, 'Query 1').click();
  await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).toContainText('source=weblogs');

  await tab(app, 'Query 1').press('F2');
  await page.keyboard.type('Logs\n');
  await expect(tab(app, 'Logs')).toBeFocused();
  await app.button('Close Logs').click();
  await app.button('Undo').click();
  await expect(tab(app, 'Logs')).toHaveAttribute('aria-current', 'true');
  await expect(app.editor).toContainText('source=weblogs');
});

test('a big dataset is listed at once, and read only when a query needs it', async ({ app, page }) => {
  await app.editor.focus();
  const buffer = gzipSync('{"n":1}\n'.repeat(200_000));
  await app.picker.setInputFiles({ name: 'big.gz', mimeType: 'application/gzip', buffer });
  await expect(page.getByText('Added big')).toBeVisible();
  await app.untilSaved();
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...args) {
      if (JSON.stringify(args[0]).includes('big.gz')) document.body.dataset.readBig = 'yes';
      postMessage.apply(this, args);
    };
  });
  await app.visit();
  await expect(app.treeItem('big')).toHaveAccessibleName('big, 200,000 rows');
  await app.show('source=accounts | fields *');
  await expect(page.locator('body')).not.toHaveAttribute('data-read-big');
  await expectCount(app, 'bi*', 200_000);
  await expect(page.locator('body')).toHaveAttribute('data-read-big');
});

test('a private window keeps a dataset whose file is then deleted', async ({ app, page, writeRows }) => {
  const file = await writeRows('gone.ndjson', 3, (n) => ({ n }));
  await app.picker.setInputFiles(file);
  await expect(page.getByText('Added gone')).toBeVisible();
  await app.untilSaved();
  await rm(file);
  await page.reload();
  await expectCount(app, 'gone', 3);
});

test('a long write in another window does not hold up the first result', async ({ app, page, context }) => {
  await breakWrites(page, 'hang');
  await app.editor.focus();
  await app.pick('slow.json', '{"a":1}');
  await expect(page.getByText('Saving…')).toBeVisible();
  const other = await another(context, page.url());
  await expect(other.cells(1).first()).toBeVisible();
});

test('a write cut off by a closing page leaves the earlier dataset, and is reported once', async ({ app, page }) => {
  await app.add('mine', '{"a":1}');
  await app.untilSaved();
  await breakWrites(page, 'hang');
  await app.pick('mine.csv', 'a,b\n1,2\n3,4');
  await expect(page.getByText('Replaced mine')).toBeVisible();
  const asked = page.waitForEvent('dialog').then((dialog) => dialog.accept().then(() => dialog.type()));
  await page.reload();
  expect(await asked).toBe('beforeunload');
  await expect(page.getByText('Not saved: mine.csv. The page closed during the write.')).toBeVisible();
  await expectCount(app, 'mine', 1);
  await app.visit();
  await expect(page.getByText('Not saved')).toBeHidden();
});

test('a write that the browser stops is reported, and can be tried again', async ({ app, page }) => {
  await breakWrites(page, 'abort');
  await app.add('mine', '{"a":1}');
  await expect(page.getByText('Not saved: mine. This browser stopped a write')).toBeVisible();
  await app.button('Try again').click();
  await expect(page.getByText('Not saved')).toBeHidden();
  await app.untilSaved();
  await page.reload();
  await expectCount(app, 'mine', 1);
});

test('a full quota loses nothing, and says what is not saved', async ({ bare: app, page, context, baseURL }) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(String(baseURL)).origin, quotaSize: 1e6 });
  await app.visit();
  await app.add('mine', '{"a":1}');
  await app.untilSaved();
  await app.add('mine', `{"text":"${'x'.repeat(1000)}"}\n`.repeat(3000));
  await expect(page.getByText("Not saved: mine. This browser's storage is full.")).toBeVisible();
  await expectCount(app, 'mine', 3000);
  await expectAccessibleInEitherTheme(page);
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Download the workspace').click()]);
  expect((await readFile(await download.path())).length).toBeGreaterThan(3e6);
  await page.reload();
  await expectCount(app, 'mine', 1);
});

test('without storage, as in some private windows, the page works and says so', async ({ bare: app, page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Denied', 'SecurityError');
        },
      });
    }
  });
  await app.visit();
  await app.add('mine', '{"secret":1}');
  await expect(page.getByText('Not saved: mine. This browser allows the page no storage')).toBeVisible();
  await page.setViewportSize({ width: 1024, height: 760 });
  const banner = page.getByRole('status').filter({ hasText: 'Not saved' });
  const [retry, dismiss] = await Promise.all(
    ['Try again', 'Dismiss'].map((name) => banner.getByRole('button', { name }).boundingBox()),
  );
  expect(retry?.y, 'the actions are beside the text').toBe(dismiss?.y);
  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Download the workspace').click()]);
  expect(await readFile(await download.path(), 'utf8')).toContain('{"secret":1}');
});

test('two windows share their datasets, and each keeps its draft', async ({ app, page, context }) => {
  await app.editor.fill('typed in one');
  const other = await another(context, page.url());
  await expect(other.editor).toHaveText('typed in one');
  await other.editor.fill('typed in two');
  await expect(page.getByText('Query 1 was changed in another window')).toBeVisible();
  await expect(app.editor).toHaveText('typed in one');
  await app.pick('left.json', '{"a":1}');
  await other.pick('right.json', '{"a":1}{"a":2}');
  await expect(app.treeItem('right')).toBeVisible();
  await expect(other.treeItem('left')).toBeVisible();

  await Promise.all([page.reload(), other.page.reload()]);
  await expect(app.editor).toHaveText('typed in one');
  await expect(other.editor).toHaveText('typed in two');
  await expect(tab(app, /^Query \d$/)).toHaveCount(2);
  await expectCount(app, 'right', 2);
  await other.pick('right.json', '{"a":1}');
  await expect(app.summary).toContainText('the data has changed');
  await expectCount(app, 'right', 1);
});

test('a workspace file moves everything to another browser, and overwrites nothing', async ({ app, page, browser }) => {
  await app.add('mine', '{"a":1}{"a":2}');
  await app.editor.fill('a draft from afar');
  const [download] = await Promise.all([page.waitForEvent('download'), app.wayIn('Export this workspace')]);
  const buffer = await readFile(await download.path());
  const file = { name: download.suggestedFilename(), mimeType: 'application/octet-stream', buffer };

  const other = await another(await browser.newContext({ serviceWorkers: 'block' }), page.url());
  await other.add('mine', '{"b":1}');
  await other.picker.setInputFiles({ ...file, buffer: buffer.subarray(0, -1) });
  await expect(other.alert).toContainText('damaged');
  await other.picker.setInputFiles(file);
  await expect(other.page.getByText('it added mine as mine_2')).toBeVisible();
  await other.picker.setInputFiles(file);
  await expect(other.page.getByText('already has all')).toBeVisible();
  await other.untilSaved();
  await other.page.reload();
  await expectCount(other, 'mine', 1);
  await expectCount(other, 'mine_2', 2);
  await tab(other, 'Query 1_2').click();
  await expect(other.editor).toHaveText('a draft from afar');
  await other.page.context().close();
});

test('a workspace file of version 1 is imported, with its choices', async ({ app }) => {
  await app.picker.setInputFiles(FIXTURE);
  await tab(app, 'Visits by day').click();
  await expect(app.cells(1)).toHaveText(['2024-03-04 00:00:00', '7']);
});
