import { expect, ndjson, type Playground, test } from './playground.ts';

const SERVICES = ['cart', 'checkout', 'search', 'auth'];

/** The number of the row just under the header. */
function topRow(app: Playground): Promise<number> {
  return app.grid.evaluate((grid) => {
    const { left, top } = grid.getBoundingClientRect();
    const row = document.elementFromPoint(left + 10, top + 50)?.closest('[role=row]');
    return Number(row?.getAttribute('aria-rowindex')) - 1;
  });
}

test('a million log lines are dropped in, queried and scrolled to the last row', async ({ app, page, writeRows }) => {
  const file = await writeRows('logs.ndjson', 1_000_000, (line) => ({
    line,
    '@timestamp': new Date(Date.UTC(2025, 0, 1) + line * 1000).toISOString(),
    service: SERVICES[line % 4],
    status: line % 10 === 0 ? 500 : 200,
    message: `request ${line} finished`,
  }));
  await app.drop([file], app.grid);
  await expect(page.getByRole('progressbar')).toBeVisible();

  // This run comes while the file is loading, and waits for it.
  await app.run('source=logs | where status = 500 | stats count() by service');
  await expect(app.cells(1)).toHaveText(['50000', 'cart'], { timeout: 90_000 });
  await expect(app.treeItem('logs')).toContainText('1,000,000');

  await app.show('source=logs | fields line, service, message');
  await expect(page.getByRole('status').filter({ hasText: /cluster/i })).toBeVisible();
  await app.scrollToEnd();
  await expect(app.cells(1_000_000)).toHaveText(['999999', 'auth', 'request 999999 finished']);
  await expect(app.cells(1_000_000).first()).toBeInViewport({ ratio: 0.9 });
});

test('five million rows move by natural amounts, and end at the last', async ({ app, page, writeRows }) => {
  await app.picker.setInputFiles(await writeRows('big.ndjson', 5_000_000, (index) => ({ n: index + 1 })));
  await expect(app.grid).toHaveAttribute('aria-rowcount', '5000001', { timeout: 90_000 });

  await app.scrollToEnd();
  await expect(app.cells(5_000_000)).toHaveText(['5000000']);
  await expect(app.cells(5_000_000)).toBeInViewport({ ratio: 0.9 });
  expect(await app.grid.getByRole('row').count()).toBeLessThan(60);

  await app.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2));
  await expect.poll(async () => Math.round((await topRow(app)) / 1000)).toBe(2500);
  const middle = await topRow(app);
  await app.grid.hover();
  await page.mouse.wheel(0, 28 * 4);
  await expect.poll(() => topRow(app)).toBe(middle + 4);

  await app.cells(middle + 8).click();
  await page.keyboard.press('ArrowDown');
  await expect(app.activeCell).toHaveText(String(middle + 9));
  expect(await topRow(app)).toBe(middle + 4);
  await page.keyboard.press('PageDown');
  const paged = await topRow(app);
  expect(paged - middle).toBeGreaterThan(10);
  expect(paged - middle).toBeLessThan(40);

  const touch = await page.context().newCDPSession(page);
  await touch.send('Emulation.setTouchEmulationEnabled', { enabled: true });
  for (let y = 700; y >= 420; y -= 20) {
    const type = y === 700 ? 'touchStart' : 'touchMove';
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: 700, y }] });
  }
  await expect.poll(() => topRow(app)).toBeGreaterThan(paged + 5);
  expect(await topRow(app)).toBeLessThan(paged + 15);
  // Lifting the finger would fling the rows on.
  await touch.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] });

  await page.keyboard.press('Control+Home');
  await expect(app.cells(1)).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press('Control+End');
  await expect(app.activeCell).toHaveText('5000000');
  await expect(app.activeCell).toBeInViewport({ ratio: 0.9 });

  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  await expect(page.getByText('A copy holds at most 1,000,000 values')).toBeVisible();

  await page.getByRole('tab', { name: 'JSON' }).click();
  await expect(page.getByText('Showing the first 200 of 5,000,000 rows')).toBeVisible();
  await expect(page.getByRole('tabpanel', { name: 'JSON' })).toContainText('"total": 5000000');
});

test('rows that a jump brings are placeholders without cells until the worker answers', async ({ app }) => {
  await app.show('source=weblogs');
  const atOnce = await app.grid.evaluate(
    (grid) =>
      new Promise((resolve) => {
        const count = (css: string): number => grid.querySelectorAll(css).length;
        grid.addEventListener('scroll', () => resolve([count('[aria-busy]') > 10, count('[role=gridcell]')]));
        grid.scrollTo(0, grid.scrollHeight);
      }),
  );
  expect(atOnce).toEqual([true, 0]);
  await expect(app.cells(4994).first()).toHaveText(/\d/);
  await expect(app.grid.locator('[aria-busy]')).toHaveCount(0);
});

test('cells stay under their headings when columns scroll out of sight', async ({ app }) => {
  await app.add('wide', JSON.stringify(Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`f${n}`, `v${n}`]))));
  await app.grid.press('Control+End');
  const [heading, cell] = [app.grid.getByRole('columnheader', { name: 'f55' }), app.grid.getByText('v55')];
  await expect(cell).toBeInViewport();
  const [above, below] = [await heading.boundingBox(), await cell.boundingBox()];
  expect([below?.x, below?.width]).toEqual([above?.x, above?.width]);
});

test('ten thousand fields are listed and shown a screenful at a time', async ({ app, page }) => {
  const row = Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`f${index}`, index]));
  await app.add(
    'wide',
    ndjson(3, () => row),
  );
  await app.grid.press('Control+End');
  await expect(app.activeCell).toHaveText('9999');
  await expect(app.activeCell).toBeInViewport({ ratio: 0.9 });
  expect(await app.grid.getByRole('columnheader').count()).toBeLessThan(40);
  expect(await page.getByRole('treeitem').count()).toBeLessThan(80);

  await page.getByRole('searchbox').fill('f9876');
  await expect(page.getByRole('treeitem')).toHaveText([/^wide/, /^f9876/]);
});

test('a very long value is drawn in part and copied whole', async ({ app, page }) => {
  await app.add('long', JSON.stringify({ text: 'x'.repeat(2_000_000), list: Array(50_000).fill(1) }));
  await expect(app.cells(1)).toHaveText([/^x{300}…$/, /^\[1, .{296}…$/]);
  await app.grid.press('Control+c');
  await expect(page.getByText('Copied 1 cell')).toBeVisible();
  expect((await app.clipboard()).length).toBe(2_000_000);
  await app.grid.press('Enter');
  await expect(app.button('Show more (1,998,000 characters left)')).toBeVisible();
  await page.getByText('50,000 items').click();
  await expect(app.button('Show more (49,900 left)')).toBeAttached();
});
