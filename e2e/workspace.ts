// Steps and checks for the tests of tabs, links, datasets and Recently removed.
import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import type { Locator, Page } from '@playwright/test';
import { test as base, expect, Playground } from './playground.ts';

export const test = base.extend<{ reader: Playground; onDisk: Playground }>({
  /** A clean browser, before its first visit. */
  reader: async ({ browser }, use) => {
    const context = await browser.newContext();
    const page = await context.newPage();
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    await use(new Playground(page));
    await context.close();
    expect(problems).toEqual([]);
  },

  /** A browser with a profile on disk. The others are private windows, which store only a reference to a picked file. */
  onDisk: async ({ playwright, launchOptions }, use) => {
    const context = await playwright.chromium.launchPersistentContext('', launchOptions);
    await use(new Playground(context.pages()[0]));
    await context.close();
  },
});

export interface PickedFile {
  readonly name: string;
  readonly mimeType: string;
  readonly buffer: Buffer;
}

export function file(name: string, contents: string | Buffer): PickedFile {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) };
}

/** A few bytes with so many rows that the page reads them only when a query needs them. */
export const MANY_ROWS = gzipSync('{"n":1}\n'.repeat(100_001));

/** A link that holds the given files, each under its name without the extension. */
export function linkWith(query: string, files: Record<string, string>, scene: object = {}): string {
  const datasets = Object.entries(files).map(([fileName, text]) => {
    return { name: fileName.split('.')[0], from: 'link', fileName, options: {}, size: Buffer.byteLength(text) };
  });
  const whole = `${JSON.stringify({ query, datasets, ...scene })}\n${Object.values(files).join('')}`;
  return `./#v1=${gzipSync(whole).toString('base64url')}`;
}

export function queryTab({ page }: Playground, title: string | RegExp): Locator {
  return page.getByRole('toolbar', { name: 'Drafts' }).getByRole('button', { name: title, exact: true });
}

export function view({ page }: Playground, name: string): Locator {
  return page.getByRole('tab', { name });
}

export function plot({ page }: Playground): Locator {
  return page.getByRole('group', { name: 'Plot' }).getByRole('img');
}

export async function goToTab(app: Playground, title: string): Promise<void> {
  await queryTab(app, title).click();
  await expect(queryTab(app, title)).toHaveAttribute('aria-current', 'true');
}

export async function newTab(app: Playground): Promise<void> {
  await app.button('New tab').click();
  await expect(app.editor).toBeFocused();
}

/** Adds a file, and waits for its report. */
export async function addFile(app: Playground, name: string, contents: string | Buffer): Promise<void> {
  await app.picker.setInputFiles(file(name, contents));
  await expect(app.page.getByText(new RegExp(`^(Added|Replaced) ${name.split('.')[0]}:`))).toBeVisible();
}

export async function datasetButton(app: Playground, dataset: string, name: 'Edit' | 'Remove'): Promise<Locator> {
  await app.treeItem(dataset).hover();
  return app.treeItem(dataset).getByRole('button', { name });
}

export async function openDetails(app: Playground, dataset: string): Promise<Locator> {
  await (await datasetButton(app, dataset, 'Edit')).click();
  return app.page.getByRole('dialog', { name: /^Dataset / });
}

export async function removeDataset(app: Playground, dataset: string): Promise<void> {
  await (await datasetButton(app, dataset, 'Remove')).click();
  await expect(app.page.getByText(`Removed ${dataset}.`)).toBeVisible();
}

export async function closeDialog({ page }: Playground): Promise<void> {
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
}

export async function openRemoved(app: Playground): Promise<Locator> {
  await app.button('Recently removed').click();
  const dialog = app.page.getByRole('dialog', { name: 'Recently removed' });
  await expect(dialog).toBeVisible();
  return dialog;
}

/** Restores the newest entry of that name. */
export async function restore(app: Playground, name: string): Promise<void> {
  const dialog = await openRemoved(app);
  await dialog
    .getByRole('button', { name: `Restore ${name}`, exact: true })
    .first()
    .click();
  await expect(dialog).toBeHidden();
}

export async function expectRows(app: Playground, query: string, ...rows: string[][]): Promise<void> {
  await app.show(query);
  await expect(app.grid.getByRole('gridcell')).toHaveText(rows.flat());
}

/** Checks the datasets that are listed with these row counts. No count means that there is none of that name. */
export async function expectListed(app: Playground, counts: Record<string, number | undefined>): Promise<void> {
  for (const [name, count] of Object.entries(counts)) {
    const item = app.treeItem(name);
    if (count === undefined) await expect(item).toBeHidden();
    else await expect(item).toHaveAccessibleName(new RegExp(`^${name}, ${count.toLocaleString('en')} rows?$`));
  }
}

export async function downloaded(page: Page, start: () => Promise<void>): Promise<PickedFile> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return file(download.suggestedFilename(), await readFile(await download.path()));
}

/** What a store of the page's database holds, as text. It waits for the writes that have begun. */
export function storedText(page: Page, store: 'files' | 'tabs' | 'datasets' | 'settings'): Promise<string> {
  return page.evaluate(async (store) => {
    const resultOf = <T>(request: IDBRequest<T>): Promise<T> =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const database = await resultOf(indexedDB.open('ppl-playground'));
    const records = await resultOf(database.transaction(store).objectStore(store).getAll());
    database.close();
    return (await Promise.all(records.map((record) => record.data?.text() ?? JSON.stringify(record)))).join('\n');
  }, store);
}

/** Waits for a change to be stored that the page would not ask about before it closes. */
export async function untilStored(page: Page, store: 'tabs' | 'datasets' | 'settings', text: string): Promise<void> {
  await expect.poll(() => storedText(page, store)).toContain(text);
}

/** Runs a script in the page as it is, and again after each reload. */
export async function inEveryPage<Argument>(page: Page, script: (argument: Argument) => void, argument?: Argument) {
  await page.addInitScript(script, argument);
  await page.evaluate(script, argument);
}

interface HeldLoads {
  /** Resolves once the worker has read a file, and its answer is being kept from the page. */
  untilHeld(): Promise<void>;
  /** Hands over the answers, and holds no more until the next reload. */
  release(): Promise<void>;
}

/** Makes the loads of these files last until they are released, as those of large files do. */
export async function holdLoads(page: Page, ...fileNames: string[]): Promise<HeldLoads> {
  await inEveryPage(
    page,
    (fileNames) => {
      const released = new Promise((resolve) => addEventListener('release-loads', resolve));
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (request, ...rest) {
        const isHeld = fileNames.some((name) => JSON.stringify(request).includes(`"fileName":"${name}"`));
        if (!isHeld) return postMessage.call(this, request, ...rest);
        // The page ignores an answer under an id that it does not know.
        const id = `held ${request.id}`;
        this.addEventListener('message', async ({ data }) => {
          if (data.id !== id) return;
          document.body.dataset.holdsLoad = '';
          await released;
          delete document.body.dataset.holdsLoad;
          this.dispatchEvent(new MessageEvent('message', { data: { ...data, id: request.id } }));
        });
        postMessage.call(this, { ...request, id }, ...rest);
      };
    },
    fileNames,
  );
  return {
    untilHeld: () => expect(page.locator('body')).toHaveAttribute('data-holds-load'),
    release: () => page.evaluate(() => void dispatchEvent(new Event('release-loads'))),
  };
}

/** Makes the page take each file of exactly `bytes` bytes for one of `megabytes`. The worker reads it as it is. */
export function inflateSize(page: Page, bytes: number, megabytes: number): Promise<void> {
  return inEveryPage(
    page,
    ([real, claimed]) => {
      const { get } = Object.getOwnPropertyDescriptor(Blob.prototype, 'size');
      Object.defineProperty(Blob.prototype, 'size', {
        get() {
          return get.call(this) === real ? claimed : get.call(this);
        },
      });
    },
    [bytes, megabytes * 1e6],
  );
}
