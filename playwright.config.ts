import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findTestBrowser } from './scripts/find-test-browser.mjs';

const port = Number(process.env.E2E_PORT ?? 4317);
// Served under a sub-path, which the built site must not mind.
const url = `http://127.0.0.1:${port}/some/path/`;

const args = [
  // Without a GPU, Chromium would emulate one.
  '--disable-gpu',
  '--disable-software-rasterizer',
  // Most pages close before optimised code has repaid its compiling, so only the hottest is optimised.
  '--js-flags=--no-maglev --invocation-count-for-turbofan=20000 --min-semi-space-size=16',
];

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  // A test keeps a core busy, so more workers only slow each other. Each has its own browser, and so clipboard.
  workers: Math.min(availableParallelism(), 8),
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: url,
    viewport: { width: 1400, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    // Only offline.spec.ts needs the service worker, which would hide requests from `page.route`.
    serviceWorkers: 'block',

    launchOptions: { executablePath: findTestBrowser(), args },
  },
  webServer: { command: `node scripts/serve-for-tests.mjs ${url}`, url },
});
