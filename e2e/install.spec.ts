import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { type Command, test } from './command.ts';
import { expect } from './playground.ts';

/** What `npm test` says of its own run must not steer another project's install. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(INIT_CWD|GIT_|npm_(package|lifecycle|config_local))/.test(name)),
);
const run = async (cwd: string, program: string, ...words: string[]) =>
  (await promisify(execFile)(program, words, { cwd, env }).catch((error) => expect(error.stdout + error).toBe('')))
    .stdout;

const CONSUMER = `import { ppl } from 'ppl-playground/codemirror';
import type * as Embed from 'ppl-playground/embed';
import { createEngine, PplError, type QueryResponse } from 'ppl-playground/engine';

export type Exported = keyof typeof Embed;
const engine = createEngine();
await engine.load('t', '{"a": 1}');
const { datarows }: QueryResponse = await engine.query({ query: 'source=t' });
// @ts-expect-error A query is text.
const failure = await engine.query({ query: 1 }).catch((error) => error instanceof PplError);
console.log(JSON.stringify([datarows, failure, ppl({ datasets: { t: [{ name: 'a', type: 'long' }] } }).language.name]));
`;

async function installAndUse(command: Command, source: string): Promise<void> {
  const { folder } = command;
  const compilerOptions = { module: 'nodenext', target: 'es2023', strict: true, types: [] };
  command.write({
    'package.json': '{"type": "module"}',
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.ts'] }),
    'use.ts': CONSUMER,
    'pets.json': '{"name": "Miso"}',
    'doc.md': '```ppl\nsource=accounts\n```\n',
  });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  expect(readdirSync(join(folder, 'node_modules'))).not.toContain('react');

  await run(folder, resolve('node_modules/.bin/tsc'));
  expect(await run(folder, process.execPath, 'use.js')).toBe('[[[1]],true,"ppl"]\n');

  command.program = [join(folder, 'node_modules/.bin/ppl-playground')];
  expect((await command.run(['query', 'source=pets', 'pets.json'])).out).toContain('| Miso |');
  expect((await command.run(['check', 'doc.md'])).out).toContain('1 example');
  const url = await command.serve('pets.json');
  const script = /src="\.\/(assets\/[^"]+)"/.exec(await (await fetch(url)).text())[1];
  expect((await fetch(url + script)).headers.get('content-type')).toContain('javascript');
  const answer = await fetch(`${url}_plugins/_ppl`, { method: 'POST', body: '{"query": "source=pets"}' });
  expect((await answer.json()).datarows).toEqual([['Miso']]);
}

test.describe.configure({ timeout: 600_000 });

test('the package works when installed from its tarball', async ({ command }) => {
  // The build that the other tests use is packed as it is.
  const name = await run('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', command.folder);
  await installAndUse(command, `./${name.trim()}`);
});

test('the package builds itself when installed from a git URL', async ({ command }) => {
  const copy = join(command.folder, 'repository');
  const isMade = /^(\.git|node_modules|dist|test-results|bench)$/;
  for (const name of readdirSync('.')) if (!isMade.test(name)) cpSync(name, join(copy, name), { recursive: true });
  const identity = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((c) => ['-c', c]);
  for (const words of [['init'], ['add', '.'], [...identity, 'commit', '-qm', 'Copy']])
    await run(copy, 'git', ...words);

  // After an install in a checkout, there is nothing to build.
  await run(copy, 'npm', 'run', 'prepare');
  expect(existsSync(join(copy, 'dist'))).toBe(false);

  await installAndUse(command, `git+${pathToFileURL(copy)}`);
});
