import { readFileSync } from 'node:fs';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';

/** The page as a user meets it: by roles and accessible names. */
export class Playground {
  readonly page: Page;
  readonly editor: Locator;
  readonly grid: Locator;
  readonly alert: Locator;
  readonly picker: Locator;
  readonly summary: Locator;

  constructor(page: Page) {
    this.page = page;
    this.editor = page.getByRole('textbox', { name: 'Query' });
    this.grid = page.getByRole('grid', { name: 'Results' });
    this.alert = page.getByRole('alert');
    this.picker = page.getByLabel('Add data');
    this.summary = page.locator('.output-summary');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name });
  }

  treeItem(name: string): Locator {
    return this.page.getByRole('treeitem', { name: new RegExp(`^${name},`) });
  }

  /** The cells of a row, which counts from 1. */
  cells(row: number): Locator {
    return this.grid.locator(`[aria-rowindex="${row + 1}"]`).getByRole('gridcell');
  }

  get activeCell(): Locator {
    return this.grid.locator('[role=gridcell][data-active]');
  }

  /** Opens the page, and waits for its first result. */
  async visit(url = './'): Promise<void> {
    await this.page.goto(url);
    await expect(this.cells(1).first()).toBeVisible();
  }

  /** A busy machine may store a dataset after it is shown. Until then, the page would ask before it closes. */
  async untilSaved(): Promise<void> {
    await this.page.waitForFunction(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
  }

  /** Holds the page's timers until `page.clock.resume()`, so that a state which one of them ends can be looked at. */
  async pauseClock(): Promise<void> {
    await this.page.clock.install();
    // The clock runs until it is paused, and cannot be paused at a time that has passed.
    await this.page.clock.pauseAt(Date.now() + 3_600_000);
  }

  /** Chooses from the menu beside Add data. */
  async wayIn(name: string): Promise<void> {
    await this.button('More ways in').click();
    await this.page.getByRole('menuitem', { name }).click();
  }

  /** The editing aids are fetched on first use, and miss the keys and moves that come before them. */
  async untilAssisted(): Promise<void> {
    await expect(this.editor).toHaveAttribute('aria-autocomplete', 'list');
  }

  async run(query: string): Promise<void> {
    await this.editor.fill(query);
    await this.button('Run').click();
  }

  /** Runs a query that must succeed, and waits for its result. */
  async show(query: string): Promise<void> {
    await this.run(query);
    await expect(this.button('Cancel')).toBeHidden();
    await expect(this.alert).toBeHidden();
    await expect(this.summary).not.toContainText('Stale');
  }

  async pick(name: string, text: string): Promise<void> {
    await this.picker.setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
  }

  /** Adds a dataset and shows all its rows. */
  async add(name: string, text: string): Promise<void> {
    await this.pick(`${name}.json`, text);
    await this.show(`source=${name}`);
  }

  /** Drags files in from outside the browser, and drops them on the middle of `target`. */
  async drop(files: string[], target: Locator): Promise<void> {
    const box = await target.boundingBox();
    if (!box) throw new Error('The drop target is not on screen');
    const session = await this.page.context().newCDPSession(this.page);
    const drag = {
      x: box.x + box.width / 2,
      y: box.y + box.height / 2,
      data: { items: [], files, dragOperationsMask: 1 },
    };
    await session.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
    await session.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
    await expect(this.page.getByText('Drop to add')).toBeVisible();
    await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  }

  async scrollToEnd(): Promise<void> {
    await this.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Keeps the worker busy until Cancel, so that a test can look at a state that would otherwise pass in a blink. */
  async startRunaway(): Promise<void> {
    await this.run(`source=accounts | eval s = concat('${'a'.repeat(60)}!b', firstname) | parse s '(?<x>(a+)+)b.*'`);
    await expect(this.page.getByText('Running…')).toBeVisible();
  }
}

const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** `within` is a selector. */
async function axeFor(page: Page, within?: string): Promise<AxeBuilder> {
  // The second page that axe would open is only for frames. Without them, a page needs its script only once.
  const hasFrames = page.frames().length > 1;
  const hasAxe = !hasFrames && (await page.evaluate(() => 'axe' in window));
  const axe = new AxeBuilder({ page, axeSource: hasAxe ? ';' : AXE_SOURCE }).setLegacyMode(!hasFrames);
  // Every rule runs, but only violations are described.
  axe.options({ resultTypes: ['violations'] });
  return within ? axe.include(within) : axe;
}

export async function expectAccessible(page: Page, within?: string): Promise<void> {
  const { violations } = await (await axeFor(page, within)).analyze();
  expect(violations.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)])).toEqual([]);
}

/** For a page in the light theme. Only the colours differ in the dark one. */
export async function expectAccessibleInEitherTheme(page: Page, within?: string): Promise<void> {
  await expectAccessible(page, within);
  await page.emulateMedia({ colorScheme: 'dark' });
  const axe = await axeFor(page, within);
  const { violations } = await axe.withRules(['color-contrast', 'link-in-text-block']).analyze();
  expect(violations.flatMap(({ nodes }) => nodes.map(({ html, failureSummary }) => [html, failureSummary]))).toEqual(
    [],
  );
  await page.emulateMedia({ colorScheme: 'light' });
}

/** Pastes with the keyboard, and returns what the page receives. Unlike `app.clipboard`, it needs no secure context. */
export async function pasted(page: Page): Promise<{ text: string; html: string }> {
  const content = await page.evaluateHandle(() => {
    const flavours = { text: '', html: '' };
    const read = (event: ClipboardEvent): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
      flavours.text = event.clipboardData.getData('text/plain');
      flavours.html = event.clipboardData.getData('text/html');
    };
    addEventListener('paste', read, { capture: true, once: true });
    return flavours;
  });
  await page.keyboard.press('Control+v');
  return content.jsonValue();
}

export function ndjson(count: number, row: (index: number) => object): string {
  return Array.from({ length: count }, (_, index) => `${JSON.stringify(row(index))}\n`).join('');
}

type WriteRows = (name: string, count: number, row: (index: number) => object) => Promise<string>;

export const test = base.extend<{ app: Playground; bare: Playground; writeRows: WriteRows }>({
  app: async ({ page }, use) => {
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    const app = new Playground(page);
    await app.visit();
    await use(app);
    expect(problems).toEqual([]);
  },

  /** The page before its first visit, for a test in which the browser is meant to log errors. */
  bare: async ({ page }, use) => {
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    await use(new Playground(page));
    expect(problems).toEqual([]);
  },

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  writeRows: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'ppl-e2e-'));
    await use(async (name, count, row) => {
      const path = join(folder, name);
      const file = await open(path, 'w');
      for (let start = 0; start < count; start += 50_000) {
        await file.write(ndjson(Math.min(50_000, count - start), (index) => row(start + index)));
      }
      await file.close();
      return path;
    });
    await rm(folder, { recursive: true });
  },
});

export { expect };
