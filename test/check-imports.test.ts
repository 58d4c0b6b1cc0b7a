import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test.each([
  ['engine', "import { a } from '../table/a.ts';", 0],
  ['table', "import type { A } from '../engine/a.ts';", 1],
  ['table', "export * from '../language/a.ts';", 1],
  ['results', "await import('../app/a.ts');", 1],
  ['elsewhere', '', 1],
])('in %s, %j exits with %i', (folder, source, status) => {
  const root = mkdtempSync(join(tmpdir(), 'imports-'));
  mkdirSync(join(root, folder));
  writeFileSync(join(root, folder, 'file.ts'), source);
  expect(spawnSync(process.execPath, ['scripts/check-imports.mjs', root]).status).toBe(status);
  rmSync(root, { recursive: true });
});
