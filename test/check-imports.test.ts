import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

function check(files) {
  const root = mkdtempSync(join(tmpdir(), 'imports-'));
  for (const [path, source] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), source);
  }
  const { status, stderr } = spawnSync(process.execPath, ['scripts/check-imports.mjs', root], { encoding: 'utf8' });
  rmSync(root, { recursive: true });
  return { status, stderr };
}

test.each([
  ['engine', "import { a } from '../columnar/a.ts';", 0],
  ['engine', "import { a } from './kernels/hash/a.ts';", 0],
  ['engine/kernels/sort', "import { a } from '../hash/a.ts';", 0],
  ['engine/kernels', "import type { A } from '../binder/a.ts';", 1],
  ['engine/binder', "import { a } from '../session.ts';", 1],
  ['engine/functions', "import { a } from '../aggregates/a.ts';", 1],
  ['engine/elsewhere', '', 1],
  ['columnar', "import type { A } from '../engine/a.ts';", 1],
  ['values', "export * from '../language/a.ts';", 1],
  ['results', "await import('../app/a.ts');", 1],
  ['elsewhere', '', 1],
])('in %s, %j exits with %i', (folder, source, status) => {
  expect(check({ [`${folder}/file.ts`]: source }).status).toBe(status);
});

const ring = (closing) => ({
  'text/a.ts': "import {\n  type B,\n  b,\n} from './b.ts';",
  'text/b.ts': "export { c } from './c.ts';",
  'text/c.ts': closing,
});

test.each(["import { a } from './a.ts';", "import './a.ts';", "import * as a from './a.ts';"])(
  'the cycle that %s closes is named',
  (closing) => {
    expect(check(ring(closing))).toEqual({
      status: 1,
      stderr: 'cycle: text/a.ts → text/b.ts → text/c.ts → text/a.ts\n',
    });
  },
);

test.each(["import type { A } from './a.ts';", "await import('./a.ts');"])('%s closes no cycle', (closing) => {
  expect(check(ring(closing)).status).toBe(0);
});
