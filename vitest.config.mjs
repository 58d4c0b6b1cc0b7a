// The unit tests. `--mode quick` leaves out the slow ones.
import { readdirSync, readFileSync } from 'node:fs';
import { grammar } from './scripts/grammar-plugin.mjs';

/** These try thousands of generated inputs, or millions of rows. */
const SLOW =
  /\/(fuzz|fast-paths|session|load|properties|course|chart|ml|client|traverse|varied-text|page-state)\.test\.ts$/;
/** Importing the engine takes longer than most tests, so files share its modules, unless they alter what is shared. */
const ALTERS_SHARED = /vi\.(mock|stub|useFakeTimers)|emptyStorage|fake-indexeddb/;

export default ({ mode }) => {
  const files = ['src', 'test']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path.replaceAll('\\', '/')}`))
    .filter((path) => /\.test\.tsx?$/.test(path) && !(mode === 'quick' && SLOW.test(path)));
  const projects = [true, false].map((isolate) => {
    const include = files.filter((path) => ALTERS_SHARED.test(readFileSync(path, 'utf8')) === isolate);
    return { extends: true, test: { name: isolate ? 'isolated' : 'shared', isolate, include } };
  });
  return {
    plugins: [grammar()],
    test: { include: [], projects, setupFiles: ['test/setup.ts'], testTimeout: 60_000, maxWorkers: '100%' },
  };
};
