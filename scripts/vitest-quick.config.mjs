// The unit tests of `npm run test:quick`. Files share one copy of the modules, unless they alter what is shared.
import { readdirSync, readFileSync } from 'node:fs';
import config from '../vite.config.ts';

/** These try thousands of generated inputs, or millions of rows. */
const SLOW =
  /\/(fuzz|fast-paths|session|load|properties|course|chart|ml|client|traverse|varied-text|page-state)\.test\.ts$/;
const ALTERS_SHARED = /vi\.(mock|stub)|emptyStorage|fake-indexeddb/;

const files = ['src', 'test']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path.replaceAll('\\', '/')}`))
  .filter((path) => /\.test\.tsx?$/.test(path) && !SLOW.test(path));

const projects = [true, false].map((isolate) => {
  const include = files.filter((path) => ALTERS_SHARED.test(readFileSync(path, 'utf8')) === isolate);
  return { extends: true, test: { name: isolate ? 'isolated' : 'shared', isolate, include } };
});

export default { ...config, test: { ...config.test, include: [], projects } };
