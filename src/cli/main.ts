#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { toPplError } from '../common/errors.ts';
import { closest } from '../common/wording.ts';
import { UsageError } from './arguments.ts';
import { HELP } from './help.ts';
import { builtFile } from './package.ts';
import { print, printError } from './terminal.ts';

/** Runs the command line, and resolves to the exit status. */
async function run(words: string[]): Promise<number> {
  const options = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  if (options.includes('--help') || options.includes('-h') || words[0] === 'help') return print(HELP).then(() => 0);
  if (options.includes('--version')) {
    const { version } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));
    return print(`${version}\n`).then(() => 0);
  }
  if (words[0] === 'query') return (await import('./query.ts')).query(words.slice(1));
  if (words[0] === 'check') return (await import('./check/check.ts')).check(words.slice(1));
  const meant = words.length > 1 && !existsSync(words[0]) && closest(words[0], ['query', 'check']);
  if (meant) throw new UsageError(`There is no command or file ${words[0]}. Did you mean ${meant}?`);
  return (await import('./server/serve.ts')).serve(words);
}

async function report(error: unknown): Promise<number> {
  const isUsage = error instanceof UsageError;
  await printError(`error: ${isUsage ? `${error.message} See ppl-playground --help.` : toPplError(error).message}`);
  return isUsage ? 2 : 1;
}

// The engine's thread would keep the process alive.
process.exit(await run(process.argv.slice(2)).catch(report));
