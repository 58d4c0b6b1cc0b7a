import { expect, test } from 'vitest';
import { ALL_BUILTINS } from '../src/engine/builtins/all.ts';
import { commands } from '../src/engine/commands/registry.ts';
import { ExecutionContext } from '../src/engine/exec/context.ts';
import { collect } from '../src/engine/exec/stream.ts';
import { readDataset, Session } from '../src/engine/session.ts';
import { parseQuery } from '../src/language/parse.ts';
import { pipelineTraits } from '../src/language/pipeline-traits.ts';
import { TRAITS_BY_NAME } from '../src/language/traits.ts';
import { examples } from '../src/learn/examples.ts';
import { samples } from '../src/learn/samples/index.ts';

const session = new Session({}, { builtins: ALL_BUILTINS });
for (const { name, ndjson } of samples) session.datasets.set(name, await readDataset(name, ndjson()));

test('the table of traits has exactly the commands that exist', () => {
  const names = commands.entries.flatMap(({ name, aliases = [] }) => [name.toLowerCase(), ...aliases]);
  expect([...TRAITS_BY_NAME.keys()].sort()).toEqual(names.sort());
});

const HOLDS = {
  keeps: (before, after) => after === before,
  dropsNulls: (before, after) => after <= before,
  filters: (before, after) => after <= before,
  limits: (before, after) => after <= before,
  adds: (before, after) => after >= before,
};

const queries = [...commands.entries.flatMap((command) => command.examples), ...examples].map(({ query }) => query);

test.each(queries)('the row counts of %s are as its traits say', async (query) => {
  let before = 0;
  for (const { command, traits, plan } of session.bind(query).stages) {
    const { length } = await collect(plan.rows(new ExecutionContext()));
    expect(HOLDS[traits.rows]?.(before, length) ?? true, `${command} ${traits.rows}`).toBe(true);
    before = length;
  }
});

const traitsOf = (query, settings) => pipelineTraits(parseQuery(query).pipeline.commands, settings);

test.each([
  ['source=a x', true],
  ['source=a x | eval b = 1 | where b = 1 | head | sort b', true],
  ['source=[ source=a x | fields b ]', true],
  ['source=a x | sort 5 b', false],
  ['source=a x | dedup b | head', false],
  ['source=a x | newercommand', false],
])('%s is ranked: %s', (query, isRanked) => {
  expect(traitsOf(query).rankedSearch !== undefined).toBe(isRanked);
});

test('the mode of patterns comes from its option, and otherwise from the setting', () => {
  const keepsRows = (options, patternMode) =>
    traitsOf(`source=a | patterns b ${options}`, { patternMode }).keepsSourceRows;
  expect([keepsRows(''), keepsRows('', 'aggregation')]).toEqual([true, false]);
  expect([keepsRows('mode=AGGREGATION'), keepsRows('mode=label', 'aggregation')]).toEqual([false, true]);
});
