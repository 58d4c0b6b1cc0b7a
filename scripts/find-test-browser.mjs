import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findChromium } from './find-chromium.mjs';

/**
 * The browser for the page tests: `CHROMIUM_PATH`, else Chromium's headless shell, else any Chromium.
 * The shell has the same engine and no window around it, and so opens a page for about half the CPU time.
 */
export function findTestBrowser() {
  const shells = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium-headless-shell'));
  return process.env.CHROMIUM_PATH || shells.find((path) => existsSync(path)) || findChromium();
}
