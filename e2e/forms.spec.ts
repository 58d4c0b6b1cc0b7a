// Decompression and decoding are the browser's own, and differ from Node's.
import { gzipSync } from 'node:zlib';
import { expect, test } from './playground.ts';

async function pick(page, name, buffer) {
  await page.getByLabel('Add data').setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
}

test('gzip files that were joined load as one, in Windows-1252', async ({ app, page }) => {
  const parts = ['price;unit\n1,5;\x80\n', '2;\x80\n'].map((text) => gzipSync(Buffer.from(text, 'latin1')));
  await pick(page, 'prices.gz', Buffer.concat(parts));
  await expect(app.treeItem('prices')).toBeVisible();
  await app.show('source=prices | stats sum(price) by unit');
  await expect(app.cells(1)).toHaveText(['3.5', '€']);
});

test('a gzip that is cut off is refused', async ({ app, page }) => {
  await pick(page, 'cut.gz', gzipSync('{"a":1}\n'.repeat(99)).subarray(0, -9));
  await expect(app.alert).toContainText('damaged or cut off');
});

test('a small gzip that expands past 1 GB is refused', async ({ app, page }) => {
  test.slow();
  await pick(page, 'huge.gz', Buffer.concat(Array(65).fill(gzipSync(Buffer.alloc(1 << 24, ' ')))));
  await expect(app.alert).toContainText('at most 1 GB', { timeout: 80_000 });
});
