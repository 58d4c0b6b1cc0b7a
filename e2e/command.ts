import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { test as base } from './playground.ts';

export const RUNAWAY = `source=accounts | eval s = concat('${'a'.repeat(60)}!b', firstname) | parse s '(?<x>(a+)+)b.*'`;

/** The built `ppl-playground` command, run in a folder of its own. */
export class Command {
  readonly folder = mkdtempSync(join(tmpdir(), 'ppl-command-'));
  program = [process.execPath, resolve('dist/lib/cli.js')];
  /** Added to the environment. */
  environment: Record<string, string> = {};
  readonly #started: ChildProcess[] = [];

  write(files: Record<string, string | Buffer>): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), content);
    }
  }

  start(words: string[]) {
    const child = spawn(this.program[0], [...this.program.slice(1), ...words], {
      cwd: this.folder,
      env: { ...process.env, ...this.environment },
    });
    this.#started.push(child);
    child.stdin.on('error', () => {});
    return child;
  }

  async run(words: string[], input = ''): Promise<{ status: number; out: string; error: string }> {
    const child = this.start(words);
    child.stdin.end(input);
    const [out, error, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { status, out, error };
  }

  /** Starts the server on a free port, and gives the page's address. */
  serve(...words: string[]): Promise<string> {
    const child = this.start(['--port', '0', ...words]);
    return new Promise((resolve, reject) => {
      child.stdout.once('data', (out) => resolve(/http:\S+/.exec(String(out))[0]));
      text(child.stderr).then((error) => reject(new Error(error)));
    });
  }

  /** Stops all that was started, and waits until it has gone. */
  async stop(): Promise<void> {
    await Promise.all(this.#started.splice(0).map((child) => child.kill() && once(child, 'exit')));
  }

  close(): void {
    for (const child of this.#started) child.kill();
    rmSync(this.folder, { recursive: true, maxRetries: 3 });
  }
}

export const test = base.extend<{ command: Command }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  command: async ({}, use) => {
    const command = new Command();
    await use(command);
    command.close();
  },
});
