import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commands } from '../src/engine/commands/registry.ts';
import { parseQuery } from '../src/language/parse.ts';

test('the sweep has a query for every command', () => {
  const queries = readFileSync(new URL('../bench/sweep-queries.txt', import.meta.url), 'utf8').trim();
  const names = queries.split('\n').flatMap((text) => {
    const { explain, pipeline } = parseQuery(text, commands);
    return [...(explain ? ['explain'] : []), ...pipeline.commands.map(({ command }) => command.name)];
  });
  const swept = new Set(names.map((name) => commands.find(name)));
  expect(commands.entries.filter((entry) => !swept.has(entry)).map(({ name }) => name)).toEqual([]);
});
