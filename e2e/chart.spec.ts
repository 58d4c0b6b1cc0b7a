import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, expectAccessibleInEitherTheme, ndjson, test } from './playground.ts';

const SALES = ndjson(24, (n) => ({
  at: `2025-03-01 ${String(n).padStart(2, '0')}:00:00`,
  shop: ['north', 'south', '<b>&'][n % 3],
  price: n * 5,
}));

const plot = (page: Page) => page.getByRole('group', { name: 'Plot' }).getByRole('img');
const marks = (page: Page, mark: string) => plot(page).locator(`[aria-label="${mark}"] > *`);
const legend = (page: Page) => page.getByRole('group', { name: 'Legend' }).getByRole('button');

async function save(page: Page, format: 'SVG' | 'PNG'): Promise<Buffer> {
  const button = page.getByRole('button', { name: `Save as ${format}` });
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  expect(file.suggestedFilename()).toBe(`chart.${format.toLowerCase()}`);
  return readFile(await file.path());
}

/** The straight pieces of the drawn lines, in pixels. */
async function segments(page: Page): Promise<{ width: number; ys: number[] }[]> {
  const paths = await marks(page, 'line').evaluateAll((lines) => lines.map((line) => line.getAttribute('d') ?? ''));
  return paths
    .flatMap((path) => path.split('M'))
    .map((run) => run.split('L').map((vertex) => vertex.split(',').map(Number.parseFloat)))
    .flatMap((run) => run.slice(1).map(([x, y], index) => ({ width: x - run[index][0], ys: [run[index][1], y] })));
}

test.beforeEach(async ({ app, page }) => {
  await app.add('sales', SALES);
  await page.getByRole('tab', { name: 'Chart' }).click();
});

test('each kind of result gets its kind of chart', async ({ app, page }) => {
  await expect(page.getByRole('tablist', { name: 'Views' }).getByRole('tab')).toHaveText([
    'Table',
    'Chart',
    'Graph',
    'JSON',
  ]);
  for (const [query, name, mark, count] of [
    ['sales | timechart timefield=at span=6h count() by shop', 'Lines: count() by at and shop', 'line', 3],
    ['sales | stats sum(price) as total by shop', 'Bars: total by shop', 'rect', 3],
    ['sales | bin price span=25', 'Histogram: rows by price', 'rect', 5],
    ['sales | eval b = price % 7 | fields price, b | kmeans', 'Scatter: b by price and ClusterID', 'dot', 24],
  ] as const) {
    await app.show(`source=${query}`);
    await expect(plot(page)).toHaveAccessibleName(name);
    await expect(marks(page, mark)).toHaveCount(count);
  }
  await expect(legend(page)).toHaveText(['0', '1']);

  const anomalies = "source=nyc_taxi | fields timestamp, value | ad time_field='timestamp'";
  await app.show(`${anomalies} | where anomaly_grade > 0`);
  const found = Number.parseInt(await app.summary.innerText(), 10);
  expect(found).toBeGreaterThan(0);
  await app.show(anomalies);
  await expect(plot(page)).toHaveAccessibleName(`Anomalies: value by timestamp, ${found} marked`);
  await expect(plot(page).locator('.chart-anomalies circle')).toHaveCount(found);
});

test('logarithmic bins are equally wide', async ({ app, page }) => {
  await app.show('source=sales | eval cents = price * 100 - 499 | where cents > 0 | bin cents span=log10');
  await expect(plot(page)).toHaveAccessibleName('Histogram: rows by cents');
  const widths = await marks(page, 'rect').evaluateAll((bins) => bins.map((bin) => Number(bin.getAttribute('width'))));
  expect(widths.length).toBeGreaterThan(2);
  for (const width of widths) expect(width).toBeCloseTo(widths[0]);
});

test('the choice can be changed, outlasts a run, and can be given back', async ({ app, page }) => {
  await app.show('source=sales | stats count() as n, max(price) as most by shop');
  await page.getByLabel('Kind').selectOption('Lines');
  await page.getByLabel('Show', { exact: true }).selectOption('most');
  await app.show('source=sales | stats count() as n, min(price) as most by at');
  await expect(plot(page)).toHaveAccessibleName('Lines: most by at');
  await app.button('Choose for me').click();
  await expect(plot(page)).toHaveAccessibleName('Lines: n, most by at');
  await legend(page).first().click();
  await expect(marks(page, 'line')).toHaveCount(1);

  await app.show('source=sales | where price < 0');
  await expect(page.getByText('Nothing to draw')).toBeVisible();
});

test('a chart has tooltips, adds no style sheet, and is saved as SVG and PNG', async ({ app, page }) => {
  await app.show('source=sales | stats count() as n by shop, span(price, 1000) as band');
  await page.getByLabel('Kind').selectOption('Bars');
  await expect(plot(page)).toHaveAccessibleName('Bars: n by band and shop');
  await marks(page, 'rect').nth(1).hover();
  await expect(plot(page).locator('[aria-label="tip"]')).toContainText(/shop.*north.*n.*8/);
  await expect(page.locator('.chart-figure style')).toHaveCount(0);

  const svg = String(await save(page, 'SVG'));
  expect(svg).toContain('>&lt;b&gt;&amp;</text>');
  expect(svg).not.toContain('var(');
  const png = await save(page, 'PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual([
    'PNG',
    2 * Number(/ width="(\d+)"/.exec(svg)?.[1]),
  ]);
});

test('a line lies at 0 through empty buckets, and breaks where their values are unknown', async ({ app, page }) => {
  const errors = "source=weblogs | where level = 'ERROR' | timechart";
  const footer = page.locator('.chart-view .view-footer');
  // A bucket is a pixel or two wide, so a longer segment spans several.
  const longSegments = async () => (await segments(page)).filter(({ width }) => width > 5);

  await app.show(`${errors} count() by service`);
  await expect(plot(page)).toHaveAccessibleName('Lines: count() by @timestamp and service');
  await expect(footer).toContainText('Buckets with no rows are drawn as 0.');
  const baseline = Math.max(...(await segments(page)).flatMap(({ ys }) => ys));
  expect(new Set((await longSegments()).flatMap(({ ys }) => ys))).toEqual(new Set([baseline]));

  await app.show(`${errors} span=5m count() as n by service | dedup n`);
  await expect(plot(page)).toHaveAccessibleName('Lines: n by @timestamp and service');
  await expect(footer).toContainText('Lines break where a value is unknown.');
  await expect(marks(page, 'dot').first()).toBeVisible();
  expect(await longSegments()).toEqual([]);
});

test('an isolated point of a long line is a dot, and a zero says that it has no rows', async ({ app, page }) => {
  const xs = [...Array(60).keys(), 80, 100, 101];
  await app.add(
    'readings',
    ndjson(xs.length, (n) => ({ x: xs[n], v: 5 })),
  );
  await app.show('source=readings | stats max(v) as peak by span(x, 1) as x');
  await expect(plot(page)).toHaveAccessibleName('Lines: peak by x');
  await expect(marks(page, 'dot')).toHaveCount(1);

  await app.show('source=readings | where x < 1 or x = 80 | stats sum(v) as total by span(x, 40) as x');
  await expect(plot(page)).toHaveAccessibleName('Lines: total by x');
  await plot(page).hover();
  await expect(plot(page).locator('[aria-label="tip"]')).toContainText(/x.*40.*total.*0 \(no rows\)/);
});

test('hundreds of isolated points each get a dot', async ({ app, page }) => {
  await app.add(
    'readings',
    ndjson(800, (n) => ({ x: 2 * n, v: n % 9 })),
  );
  await app.show('source=readings | stats max(v) as peak by span(x, 1) as x');
  const dots = plot(page).locator('.chart-dots path');
  await expect(dots).toHaveCSS('stroke-width', '3px');
  await expect(dots).toHaveCSS('stroke-linecap', 'round');
  expect((await dots.getAttribute('d'))?.match(/M/g)).toHaveLength(800);
});

test('a saved image has the notes and the title of the legend', async ({ app, page }) => {
  await app.show('source=sales | eval till = price % 105 | stats max(price) as top by shop, till, at');
  await expect(plot(page)).toHaveAccessibleName('Bars: top by shop and till');
  const notes = 'Shows the largest 12 of 21 series. Rows that share a position are merged by maximum.';
  await expect(page.locator('.chart-view .view-footer')).toContainText(notes);
  await legend(page).first().click();
  await expect(marks(page, 'rect')).toHaveCount(11);

  const svg = String(await save(page, 'SVG'));
  expect(svg).toContain('>till</text>');
  expect(svg).toContain(`>${notes} Hides 1 of the 12 series.</text>`);

  // The notes are the last line of the PNG too, below the plot.
  const png = await save(page, 'PNG');
  expect(png.readUInt32BE(20)).toBe(2 * Number(/ height="(\d+)"/.exec(svg)?.[1]));
  const coloursInLastLine = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, 64).getContext('2d');
      context?.drawImage(image, 0, 64 - image.height);
      return new Set(new Uint32Array(context?.getImageData(0, 0, image.width, 64).data.buffer ?? [])).size;
    },
    [...png],
  );
  expect(coloursInLastLine).toBeGreaterThan(10);
});

test('axe finds nothing in a chart in either theme', async ({ app, page }) => {
  await app.show('source=sales | timechart timefield=at span=6h count() by shop');
  await legend(page).first().click();
  await expect(marks(page, 'line')).toHaveCount(2);
  await expectAccessibleInEitherTheme(page);
});
