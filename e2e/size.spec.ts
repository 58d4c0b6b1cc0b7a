import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from './playground.ts';

test('a first visit fetches at most 450 KB gzipped, with the worker and the fonts', async ({
  bare,
  context,
  baseURL,
}) => {
  const files = new Set<string>();
  context.on('request', (request) => {
    if (request.url().startsWith(baseURL)) files.add(request.url().slice(baseURL.length) || 'index.html');
  });
  await bare.visit();
  await expect(bare.button('Step 1')).toBeVisible();
  await bare.page.evaluate(() => document.fonts.ready);
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/site/${file}`)).length, 0);
  console.log(`First visit: ${bytes} bytes in ${files.size} files`);
  expect([...files].filter((file) => file.includes('worker'))).toHaveLength(1);
  expect(bytes).toBeLessThanOrEqual(450_000);
});
