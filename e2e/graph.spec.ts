import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { expect, expectAccessible, expectAccessibleInEitherTheme, ndjson, test } from './playground.ts';

const STAFF = "graphLookup employees start='Kenji' edge=name-->reportsTo";
const FLIGHTS = 'graphLookup airports start=nearestAirport edge=connects-->airport supportArray=true';
const TRIPS = `source=travelers | ${FLIGHTS} maxDepth=2 as reachable`;

const tab = (page: Page, name: string): Locator => page.getByRole('tab', { name, selected: true });
const drawing = (page: Page): Locator => page.getByRole('img', { name: /^Graph of/ });
const list = (page: Page): Locator => page.getByRole('listbox', { name: 'Nodes' });
const node = (page: Page, name: string): Locator => list(page).getByRole('option', { name, exact: true });
const detail = (page: Page): Locator => page.getByRole('region', { name: 'Node detail' });

/** The drawing's pixels, once it has come to rest. */
async function pixels(page: Page): Promise<string> {
  await expect(drawing(page)).toHaveAttribute('aria-busy', 'false');
  return drawing(page).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}

/** A place well inside a patch that has the colour of a swatch. */
async function patchLike(page: Page, swatch: Locator): Promise<{ x: number; y: number }> {
  await pixels(page);
  const colour = await swatch.evaluate((element) => getComputedStyle(element).backgroundColor);
  return drawing(page).evaluate((canvas: HTMLCanvasElement, wanted) => {
    const probe = new OffscreenCanvas(canvas.width, canvas.height).getContext(
      '2d',
    ) as OffscreenCanvasRenderingContext2D;
    probe.drawImage(canvas, 0, 0);
    probe.fillStyle = wanted;
    probe.fillRect(0, 0, 1, 1);
    const words = new Uint32Array(probe.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    const reach = [0, -3, 3, -3 * canvas.width, 3 * canvas.width];
    const at = words.findIndex((_, index) => reach.every((step) => words[index + step] === words[0]));
    if (at < 0) throw new Error(`Nothing is drawn in ${wanted}`);
    return { x: (at % canvas.width) / devicePixelRatio, y: Math.floor(at / canvas.width) / devicePixelRatio };
  }, colour);
}

test('the view loads and opens when a query traverses, and otherwise offers an example', async ({ app, page }) => {
  const fetched = (): Promise<boolean> =>
    page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => name.includes('graph-view')));
  await page.getByRole('tab', { name: 'Graph' }).click();
  await expect(page.getByText('This query follows no links')).toBeVisible();
  expect(await fetched()).toBe(false);
  await app.button('Show an example').click();
  await expect(drawing(page)).toBeVisible();
  expect(await fetched()).toBe(true);

  await app.show('source=accounts');
  await expect(tab(page, 'Table')).toBeVisible();
  await app.show(TRIPS);
  await expect(tab(page, 'Graph')).toBeVisible();
  await page.getByRole('tab', { name: 'Table' }).click();
  await app.show(`${TRIPS} | head 3`);
  await expect(tab(page, 'Table')).toBeVisible();
});

test('it draws starts, documents in the colour of their depth, and cycles; a node shows its document', async ({
  app,
  page,
}) => {
  await app.show(TRIPS);
  // BOS, YYZ and LHR lead back, and so does KEF by way of LHR.
  await expect(drawing(page)).toHaveAccessibleName(
    'Graph of 13 documents, as far as depth 2, with 4 edges closing a cycle',
  );
  await expect(node(page, 'JFK, start')).toBeVisible();
  await expect(node(page, 'DXB, depth 2, from LHR')).toBeVisible();
  const legend = page.getByRole('list', { name: 'Legend' });
  await expect(legend).toContainText(/depth 0 1 2.*closes a cycle/);
  await drawing(page).click({ position: await patchLike(page, legend.locator('[data-kind=reached]').first()) });
  await expect(detail(page)).toContainText(/JFKdepth 0.*Leads to BOS, ORD, ATL and LHR.*cityNew York/);
  await node(page, 'BOS, depth 1, from JFK').click();
  await expect(detail(page)).toContainText('Closes a cycle at JFK.');
});

test('layouts suit the data; it pans, zooms, fits, relabels, follows the theme and saves a PNG', async ({
  app,
  page,
}) => {
  await app.show(TRIPS);
  await expect(app.button('Force layout')).toHaveAttribute('aria-pressed', 'true');
  await app.show(`${STAFF} maxDepth=5 as staff`);
  await expect(app.button('Layers layout')).toHaveAttribute('aria-pressed', 'true');
  const whole = await pixels(page);
  const fit = (): Promise<void> => app.button('Fit').click();
  const label = (field: string): Promise<unknown> => page.getByLabel('Label field').selectOption(field);
  const corner = { x: 20, y: 20 };
  const changes = [
    [() => app.button('Zoom in').click(), fit],
    [
      () =>
        drawing(page)
          .hover({ position: corner })
          .then(() => page.mouse.wheel(0, -200)),
      fit,
    ],
    [() => drawing(page).dragTo(drawing(page), { sourcePosition: corner, targetPosition: { x: 90, y: 60 } }), fit],
    [() => drawing(page).press('ArrowLeft'), () => drawing(page).press('0')],
    [() => app.button('Force layout').click(), () => app.button('Layers layout').click()],
    [() => label('title').then(() => list(page).getByText('Intern').waitFor()), () => label('name')],
    [() => page.emulateMedia({ colorScheme: 'dark' }), () => page.emulateMedia({ colorScheme: 'light' })],
  ];
  for (const [change, undo] of changes) {
    await change();
    await expect.poll(async () => (await pixels(page)) === whole).toBe(false);
    await undo();
    await expect.poll(async () => (await pixels(page)) === whole).toBe(true);
  }

  const [download] = await Promise.all([page.waitForEvent('download'), app.button('Save as PNG').click()]);
  const png = await readFile(await download.path());
  const { width, height } = (await drawing(page).boundingBox()) ?? { width: 0, height: 0 };
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', Math.round(2 * width)]);
  expect(png.length).toBeGreaterThan(30_000);

  const swatches = page.getByRole('list', { name: 'Legend' }).locator('[data-kind=reached]');
  const foundBelowDrawing = await swatches.evaluateAll(
    async (all, { bytes, top }) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const probe = new OffscreenCanvas(image.width, image.height).getContext(
        '2d',
      ) as OffscreenCanvasRenderingContext2D;
      const words = (y: number, rows: number) =>
        new Uint32Array(probe.getImageData(0, y, image.width, rows).data.buffer);
      probe.drawImage(image, 0, 0);
      const legend = words(top, image.height - top);
      return all.map((swatch) => {
        probe.fillStyle = getComputedStyle(swatch).backgroundColor;
        probe.fillRect(0, 0, 1, 1);
        return legend.includes(words(0, 1)[0]);
      });
    },
    { bytes: [...png], top: Math.round(2 * height) },
  );
  expect(new Set(foundBelowDrawing)).toEqual(new Set([true]));
});

test('the slider replays the search level by level', async ({ app, page }) => {
  await app.show(`${STAFF} maxDepth=5 as staff`);
  const whole = await pixels(page);
  const slider = page.getByRole('slider', { name: 'Depth' });
  await slider.press('Home');
  for (const count of [1, 3, 7]) {
    await expect(list(page).getByRole('option')).toHaveCount(count);
    expect((await pixels(page)) === whole).toBe(false);
    await slider.press('ArrowRight');
  }
  await app.pauseClock();
  await app.button('Replay the search').click();
  await expect(app.button('Pause')).toBeVisible();
  await page.clock.resume();
  await expect(app.button('Replay the search')).toBeVisible();
  await expect(list(page).getByRole('option')).toHaveCount(17);
});

test('a source row can be chosen after later commands, and is kept on going deeper', async ({ app, page }) => {
  await app.show(`${TRIPS} | where nearestAirport != 'JFK' | sort - name | fields reachable`);
  await page.getByRole('button', { name: /^Row \d of 6/ }).click();
  const rows = page.getByRole('dialog', { name: 'Source rows' }).getByRole('button');
  await expect(rows).toContainText(['Sitka', 'Moana', 'Kofi', 'Joaquin', 'Haruto', 'Annika']);
  await page.getByLabel('Find a row').fill('mex');
  await expect(rows).toHaveCount(1);
  await rows.click();
  await expect(node(page, 'MEX, start')).toBeVisible();
  await app.button('Next row').click();
  await expect(node(page, 'SFO, depth 1, from NRT')).toBeVisible();
  await app.button('Go deeper').click();
  await expect(node(page, 'SYD, depth 3, from HNL')).toBeVisible();
});

test("a source row has the table's number, or is called an input row", async ({ app, page }) => {
  const picker = page.getByTitle('Choose the source row');
  await app.show(`${TRIPS} | head 2 | mvexpand reachable limit=3 | fields name`);
  await picker.click();
  await page.getByRole('textbox', { name: 'Find a row' }).fill('5');
  await page.getByRole('button', { name: /^4–6/ }).click();
  await expect(picker).toContainText('Rows 4–6 of 6');
  const shown = await picker.innerText();
  await page.getByRole('tab', { name: 'Table' }).click();
  expect(shown).toContain(await app.cells(4).innerText());

  await page.getByRole('tab', { name: 'Graph' }).click();
  await app.show(`${TRIPS} | where name = 'nobody'`);
  await expect(picker).toContainText(/Input row \d of 8/);
});

test('each graphLookup of a query can be chosen, and batchMode is one search', async ({ app, page }) => {
  await app.show(`${TRIPS} | ${FLIGHTS} batchMode=true as together`);
  await page.getByLabel('Traversal').selectOption('together');
  await expect(list(page).getByRole('option', { name: /, start$/ })).toHaveCount(7);
  await expect(app.button('Next row')).toBeHidden();
});

test('it explains what is absent', async ({ app, page }) => {
  await app.show(`${STAFF} maxDepth=1 filter=(status = 'active') as staff`);
  await node(page, 'Osric, filtered out, from Ingrid').click();
  await expect(detail(page)).toContainText(/It fails the filter.*statuson leave/);
  await node(page, 'Bea, past maxDepth, from Mei').click();
  await expect(detail(page)).toContainText('stopped one step short');
  await app.show(TRIPS);
  await node(page, 'KEF, depth 2, from BOS, a cluster leaves it out').click();
  await expect(detail(page)).toContainText('A cluster would leave it out.');
  await app.show(`${STAFF.replace('Kenji', 'Nobody')} as staff`);
  await expect(page.getByText('No document has the start value')).toBeVisible();
  await app.show(`source=travelers | where name = 'Nobody' | ${FLIGHTS} as reachable`);
  await expect(page.getByText('There was no value to start from.')).toBeVisible();
});

test('going deeper edits maxDepth and runs, and can be undone', async ({ app, page }) => {
  await app.show(`${STAFF} as staff`);
  await expect(page.getByText('2 documents reached. 4 more past maxDepth=0.')).toBeVisible();
  await app.button('Go deeper').click();
  await expect(page.getByText('6 documents reached. 10 more past maxDepth=1.')).toBeVisible();
  await app.button('Go deeper').click();
  await expect(app.editor).toHaveText(`${STAFF} maxDepth=2 as staff`);
  await expect(app.button('Go deeper')).toBeHidden();
  await app.editor.press('ControlOrMeta+z');
  await expect(app.editor).toHaveText(`${STAFF} maxDepth=1 as staff`);

  await app.button('Run').click();
  await expect(app.button('Go deeper')).toBeVisible();
  // A pause after typing would run the new query, which has no graph.
  await app.pauseClock();
  await app.editor.fill('source=people');
  await app.button('Go deeper').click();
  await page.clock.resume();
  await expect(app.editor).toHaveText(`${STAFF} maxDepth=2 as staff`);
  await app.button('Bring it back').click();
  await expect(app.editor).toHaveText('source=people');
});

test('past 2,000 nodes it draws the nearest, and expands by keyboard', async ({ app, page }) => {
  await app.add(
    'org',
    ndjson(5000, (id) => ({ id, boss: Math.floor((id - 1) / 3), name: `<b>${id}` })),
  );
  await app.show('graphLookup org start=0 edge=id-->boss maxDepth=20 as staff');
  await expect(page.getByText('The nearest 2,000 nodes are drawn, and 3,000 hidden.')).toBeVisible();
  await list(page).press('End');
  await expect(detail(page).getByRole('heading')).toHaveText('<b>1999');
  for (let turn = 0; turn < 34; turn++) await list(page).press('PageUp');
  await expect(node(page, '<b>1659, depth 6, from <b>552, 3 hidden')).toHaveAttribute('aria-selected', 'true');
  await app.button('Expand: 3 hidden neighbours').press('Enter');
  await expect(detail(page)).toContainText('Leads to <b>4978, <b>4979 and <b>4980.');
  await expect(page.getByText('2,997 hidden')).toBeVisible();
  await app.button('Draw more').click();
  await expect(page.getByText('and 997 hidden')).toBeVisible();
});

test('the graph still answers after a stuck worker is replaced', async ({ app, page }) => {
  await app.show(TRIPS);
  await app.startRunaway();
  await app.button('Cancel').click();
  await app.button('Next row').click();
  await expect(node(page, 'BOS, start')).toBeVisible();
});

for (const width of [1400, 390]) {
  test(`it is accessible, ${width} pixels wide`, async ({ app, page }) => {
    const scan = width < 600 ? expectAccessible : expectAccessibleInEitherTheme;
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await page.setViewportSize({ width, height: 844 });
    await app.show(TRIPS);
    await page.getByRole('button', { name: /^Row 1/ }).click();
    await scan(page);
    await page.keyboard.press('Escape');
    await app.button('Fill the window').click();
    expect(await page.locator('.graph').boundingBox()).toEqual({ x: 0, y: 0, width, height: 844 });
    await page.keyboard.press('Escape');
    if (width < 600) await app.button('List of nodes').click();
    await node(page, 'JFK, depth 0, from JFK').click();
    await expect(detail(page)).toContainText('New York');
    await scan(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
