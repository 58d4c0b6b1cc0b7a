// Installs a Chromium for the page tests unless there is one.
import { spawnSync } from 'node:child_process';
import { findChromium } from './find-chromium.mjs';

const isRoot = process.getuid?.() === 0;
const apt = `${isRoot ? '' : 'sudo -n '}apt-get`;
const fromDebian = `${apt} update -qq && ${apt} install -y -qq chromium`;
const fromPlaywright = 'npx playwright install chromium';

// Playwright's download fails behind some firewalls; the system package needs root.
for (const command of isRoot ? [fromDebian, fromPlaywright] : [fromPlaywright, fromDebian]) {
  if (findChromium()) break;
  console.log(`No Chromium found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (!findChromium()) {
  console.error('Could not install Chromium. Install it or Chrome, or set CHROMIUM_PATH to the executable.');
  process.exit(1);
}
