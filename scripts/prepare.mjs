// Builds the package for `npm pack`, and for an install from git. npm also runs `prepare` after every install in a
// checkout, which needs no build.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';

const { INIT_CWD = '.', npm_lifecycle_event } = process.env;
const isCalledFromCheckout = (realpathSync(INIT_CWD) + sep).startsWith(realpathSync('.') + sep);

if (npm_lifecycle_event === 'prepack' || !isCalledFromCheckout) {
  // The options of the outer command, such as --global or --dry-run, must not reach an install of our own tools.
  const isOuterOption = (name) => /^npm_config_(global|location|prefix|dry_run|json|omit)$/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuterOption(name)));
  // Standard output is left to `npm pack`, whose callers read it.
  execSync('npm run build', { env, stdio: ['ignore', 2, 2] });
}
