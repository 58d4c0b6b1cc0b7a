import { expect, test } from './playground.ts';

const ORDERS = '[{"id":1,"unit price":2.5,"ship":{"city":"Oslo"}},{"id":2,"unit price":4,"ship":{"city":"Lima"}}]';

test('a file becomes a dataset, and its rows are shown', async ({ app }) => {
  await app.pick('orders.json', ORDERS);
  await expect(app.editor).toHaveText('source=orders');
  await expect(app.cells(2)).toHaveText(['2', '4', '{"city": "Lima"}']);
  await expect(app.treeItem('orders')).toHaveAccessibleName('orders, 2 rows');
  await expect(app.treeItem('unit price')).toContainText('double');
  await expect(app.treeItem('city')).toHaveAttribute('aria-level', '3');
});

test('a load leaves typed text alone, and what replaces it can be taken back', async ({ app }) => {
  await app.editor.fill('source=accounts | head 7');
  await app.pick('orders.json', ORDERS);
  await expect(app.button('Show its rows')).toBeVisible();
  await expect(app.editor).toHaveText('source=accounts | head 7');
  await app.button('Show its rows').click();
  await expect(app.summary).toContainText('2 rows');
  await app.button('Bring it back').click();
  await expect(app.editor).toHaveText('source=accounts | head 7');
});

test('files dropped on the editor load under usable names, and one replaces a sample', async ({ app, writeRows }) => {
  const row = (n: number): object => ({ n });
  await app.drop(
    [await writeRows('accounts.json', 3, row), await writeRows('2024 sales (1).json', 2, row)],
    app.editor,
  );
  await expect(app.treeItem('2024_sales_1')).toBeVisible();
  await expect(app.treeItem('accounts')).toHaveAccessibleName('accounts, 3 rows');
  await expect(app.editor).toHaveText(/^source=`?2024_sales_1`?$/);
  await expect(app.summary).toContainText(/^2 rows/);
});

test('a broken file is refused, and the dataset of its name stays', async ({ app }) => {
  await app.add('orders', ORDERS);
  await app.pick('orders.json', '[{"id":1},\n{"id": oops}]');
  await expect(app.alert).toContainText('orders.json was not loaded');
  await expect(app.alert).toContainText(/line 2/i);
  await app.button('Dismiss').click();
  await app.show('source=orders | stats count()');
  await expect(app.cells(1)).toHaveText(['2']);
});

test('the progress of a small file is not rounded to nothing', async ({ app, page }) => {
  // The load stops at the reader of CSV, which is fetched on first use.
  await page.context().route('**/csv-reader-*', () => undefined);
  await app.pick('orders.csv', `id\n${'1\n'.repeat(1000)}`);
  await expect(page.getByText('of 2.0 KB')).toBeVisible();
});

test('a load can be cancelled', async ({ app, page, writeRows }) => {
  const file = await writeRows('slow.ndjson', 2_000_000, (n) => ({ n, text: `line ${n}` }));
  // Clicking from inside the page, as soon as there is progress, leaves the load no time to finish first.
  const cancelled = page.waitForFunction(() => {
    const progress = document.querySelector('progress');
    if (!progress?.value) return false;
    progress.parentElement?.querySelector('button')?.click();
    return true;
  });
  await app.picker.setInputFiles(file);
  await cancelled;
  await expect(page.getByRole('progressbar')).toBeHidden();
  await app.run('source=slow');
  await expect(app.alert).toContainText('slow');
  await expect(app.treeItem('slow')).toBeHidden();
  await app.show('source=accounts');
});

test('a click on a field inserts its quoted name', async ({ app }) => {
  await app.add('orders', ORDERS);
  await app.editor.fill('source=orders | fields');
  await app.treeItem('unit price').click();
  await app.page.keyboard.type(',');
  await app.treeItem('city').click();
  await expect(app.editor).toHaveText('source=orders | fields `unit price`, ship.city');
  await expect(app.editor).toBeFocused();
});

test('a dataset is previewed without touching the query, removed, and brought back', async ({ app }) => {
  await app.add('orders', ORDERS);
  await app.show('source=accounts | head 1');
  await app.treeItem('orders').hover();
  await app.button('Preview').click();
  await expect(app.summary).toContainText('Preview of orders');
  await expect(app.editor).toHaveText('source=accounts | head 1');

  await app.page.getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(app.treeItem('orders')).toBeHidden();
  await expect(app.summary).toContainText('Stale: the data has changed');
  await app.button('Undo').click();
  await app.show('source=orders');
  await expect(app.summary).toContainText('2 rows');
});

test('with every dataset removed, the samples can be loaded again', async ({ app, page }) => {
  const datasets = page.getByRole('treeitem', { level: 1 });
  for (let left = await datasets.count(); left > 0; left--) {
    await page.getByRole('tree').press('Home');
    await page.keyboard.press('Delete');
    await expect(datasets).toHaveCount(left - 1);
  }
  const filter = page.getByLabel('Filter datasets and fields');
  await expect(filter).toBeHidden();
  await app.button('Load the samples').click();
  await expect(filter).toBeVisible();
  await app.show('source=accounts | head 1');
});
