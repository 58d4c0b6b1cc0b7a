// Runs `npm ci` when node_modules is missing or older than the lock file, so that any script can be the first one run.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its two lock files a moment apart, in either order.
const SLACK_MS = 2000;

if (modified('node_modules/.package-lock.json') + SLACK_MS < modified('package-lock.json')) {
  console.log('Installing dependencies…');
  execSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit' });
}
