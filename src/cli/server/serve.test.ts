import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { print, printError } from '../terminal.ts';
import { serve } from './serve.ts';

const ADDRESS = vi.hoisted(() => 'http://127.0.0.1:7750/');

// These need the build, and the tests in e2e/ cover them. The opener is a real process.
vi.mock('../engine.ts', () => ({ startEngine: () => ({}), load: async () => ({}) }));
vi.mock('./site.ts', () => ({ siteRoutes: () => [] }));
vi.mock('./server.ts', () => ({ listen: async () => ADDRESS }));
vi.mock('../terminal.ts', { spy: true });

describe.skipIf(process.platform === 'win32')('--open', () => {
  const patience = { timeout: 30_000 };
  let folder = '';

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'ppl-open-'));
    vi.stubEnv('PATH', folder);
    vi.mocked(print).mockReset().mockResolvedValue(true);
    vi.mocked(printError).mockReset().mockResolvedValue();
  });

  afterEach(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });

  test("gives the page's address to the system's opener", async () => {
    const opener = join(folder, process.platform === 'darwin' ? 'open' : 'xdg-open');
    writeFileSync(opener, '#!/bin/sh\necho "$# $1" > "$0.called"\n', { mode: 0o755 });
    void serve(['--open']);
    await expect.poll(() => readFileSync(`${opener}.called`, 'utf8'), patience).toBe(`1 ${ADDRESS}\n`);
    expect(printError).not.toHaveBeenCalled();
  });

  test('with no opener, prints the address and says to open it', async () => {
    void serve(['--open']);
    await expect
      .poll(() => vi.mocked(printError).mock.calls, patience)
      .toEqual([['No browser could be started. Open the address yourself.']]);
    expect(print).toHaveBeenCalledWith(expect.stringContaining(`Page     ${ADDRESS}\n`));
  });
});
