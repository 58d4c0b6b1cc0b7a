// Uses the built page on a big file, and lists the tasks that kept its main thread for over 50 ms.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { findChromium } from '../scripts/find-chromium.mjs';
import { dataFolder } from './data.mjs';
import { chooseWorkloads } from './workloads.mjs';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { workload: { type: 'string', default: 'flat' }, rows: { type: 'string' } },
});
const [workload] = chooseWorkloads(options.workload);
const rows = Number(options.rows ?? positionals[0] ?? workload.rows);
const file = join(dataFolder(workload, rows), `${workload.datasets[0]}.ndjson`);
const server = await preview({ logLevel: 'error', preview: { port: 0, host: '127.0.0.1' } });
// A profile on disk, because a private window would hold the stored file in memory.
const browser = await chromium.launchPersistentContext('', {
  executablePath: findChromium(),
  viewport: { width: 1400, height: 900 },
});
const page = await browser.newPage();

/** Playwright's assertions, and its locators by role, would make long tasks of their own. */
const appeared = (css) =>
  page.waitForFunction((css) => document.querySelector(css), css, { polling: 50, timeout: 300_000 });

async function measure(name, work) {
  const start = performance.now();
  await work();
  const time = performance.now() - start;
  await page.waitForTimeout(1000);
  const tasks = await page.evaluate(() => window.longTasks.splice(0));
  console.log(`${name.padEnd(10)} ${time.toFixed(0).padStart(6)} ms, long tasks: ${tasks.join(', ') || 'none'}`);
}

try {
  await page.goto(server.resolvedUrls.local[0]);
  const [editor, grid] = ['.cm-content', '[role=grid]'].map((css) => page.locator(css));
  await appeared('[role=gridcell]');
  await page.waitForTimeout(3000);
  await page.evaluate(() => {
    window.longTasks = [];
    const note = (list) => window.longTasks.push(...list.getEntries().map(({ duration }) => Math.round(duration)));
    new PerformanceObserver(note).observe({ type: 'longtask' });
  });
  console.log(`${rows} rows, ${(statSync(file).size / 1e6).toFixed(0)} MB`);
  await measure('loading', async () => {
    await page.locator('.add-data input').setInputFiles(file);
    await appeared(`[aria-rowcount="${rows + 1}"]`);
  });
  await measure('typing', async () => {
    await editor.press('ControlOrMeta+a');
    await page.keyboard.type(workload.typed, { delay: 60 });
  });
  await measure('running', async () => {
    await page.keyboard.press('ControlOrMeta+Enter');
    await appeared('[role=grid] mark');
  });
  await measure('scrolling', async () => {
    await grid.hover();
    for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, turn < 40 ? 120 : 20_000);
  });
} finally {
  await browser.close();
  await server.close();
}
