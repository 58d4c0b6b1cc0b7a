// Installs a browser for the page tests unless there is one: Debian's headless shell if it can, as that is the quickest.
import { spawnSync } from 'node:child_process';
import { findTestBrowser } from './find-test-browser.mjs';

if (!findTestBrowser() && process.getuid?.() === 0) {
  const command = 'apt-get update -qq && apt-get install -y -qq chromium-headless-shell';
  console.log(`No Chromium found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (!findTestBrowser()) await import('./ensure-chromium.mjs');
