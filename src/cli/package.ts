import { fileURLToPath } from 'node:url';

/** The path of `dist` from this module, which is built into `dist/lib`. */
const DIST = '../';

/** The path of a file under the package's `dist`. */
export function builtFile(path: string): string {
  return fileURLToPath(new URL(DIST + path, import.meta.url));
}
