import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, expectAccessible, ndjson, test } from './playground.ts';

const SALES = ndjson(24, (n) => ({
  at: `2025-03-01 ${String(n).padStart(2, '0')}:00:00`,
  shop: ['north', 'south', '<b>&'][n % 3],
  price: n * 5,
}));

const plot = (page: Page) => page.getByRole('group', { name: 'Plot' }).getByRole('img');
const marks = (page: Page, mark: string) => plot(page).locator(`[aria-label="${mark}"] > *`);
const legend = (page: Page) => page.getByRole('group', { name: 'Legend' }).getByRole('button');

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

  async function save(format: string): Promise<Buffer> {
    const [file] = await Promise.all([page.waitForEvent('download'), app.button(`Save as ${format}`).click()]);
    expect(file.suggestedFilename()).toBe(`chart.${format.toLowerCase()}`);
    return readFile(await file.path());
  }
  const svg = String(await save('SVG'));
  expect(svg).toContain('>&lt;b&gt;&amp;</text>');
  expect(svg).not.toContain('var(');
  const png = await save('PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual([
    'PNG',
    2 * Number(/ width="(\d+)"/.exec(svg)?.[1]),
  ]);
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in a chart in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.show('source=sales | timechart timefield=at span=6h count() by shop');
    await legend(page).first().click();
    await expect(marks(page, 'line')).toHaveCount(2);
    await expectAccessible(page);
  });
}
