import { expect, test, vi } from 'vitest';
import { commands } from '../engine/commands/registry.ts';
import { ExecutionContext } from '../engine/exec/context.ts';
import { readDataset, Session } from '../engine/session.ts';
import { readSettings } from '../engine/settings/settings.ts';
import { examples } from '../learn/examples.ts';
import { samples } from '../learn/samples/index.ts';
import { Steps } from './steps.ts';

const session = new Session();
const defaults = readSettings(undefined);
for (const { name, ndjson } of samples) session.datasets.set(name, await readDataset(name, ndjson()));
session.datasets.set('t', await readDataset('t', '{"a":1,"b":"x"}{"a":2,"b":"y"}{"a":3,"b":"y"}'));

async function stepsOf(query, settings = defaults) {
  const result = await session.run({ query }, undefined, settings);
  const steps = new Steps(result, settings);
  const counts = async (context = new ExecutionContext()) => {
    const all = [];
    for (const index of result.query.stages.keys()) all.push(await steps.countRows(index, context));
    return all;
  };
  return { result, steps, counts };
}

const queries = [...examples, ...commands.entries.flatMap((command) => command.examples)].map(({ query }) => query);

test.each(queries)('each count is that of the query cut off there, and the result stays: %s', async (query) => {
  const { result, counts } = await stepsOf(query);
  const before = result.cells(0, 20);
  const totals = [];
  for (const { to } of result.query.stages) totals.push((await session.run({ query: query.slice(0, to) })).total);
  expect(await counts()).toEqual(totals);
  expect(result.cells(0, 20)).toEqual(before);
});

test('stages that cannot change the count are not run for it', async () => {
  const { result, counts } = await stepsOf('source=t | where a > 1 | sort - a | reverse | head 1');
  const runs = result.query.stages.map(({ plan }) => vi.spyOn(plan, 'rows'));
  expect(await counts()).toEqual([3, 2, 2, 2, 1]);
  expect(runs.slice(2).flatMap(({ mock }) => mock.calls)).toEqual([]);
});

test('a count is of the stage, not of a result that was cut', async () => {
  const settings = readSettings({ matchCluster: true, settings: { 'plugins.query.size_limit': 2 } });
  expect(await (await stepsOf('source=t | fields a', settings)).counts()).toEqual([3, 3]);
});

test('counting can be cancelled', async () => {
  const { counts } = await stepsOf('source=t | head 1');
  await expect(counts(new ExecutionContext(AbortSignal.abort()))).rejects.toMatchObject({ code: 'CANCELLED' });
});

test.each([
  ['source=t', [], [], []],
  ['source=t | where a > 1', [], [], []],
  ['source=t | eval c = 1, a = a + 1', ['c'], ['a'], []],
  ['source=t | rename a as z', ['z'], [], ['a']],
  ['source=t | stats count() by b', ['count()'], [], ['a']],
])('the columns that the last stage of %s changes', async (query, added, changed, removed) => {
  expect((await stepsOf(query)).steps.columnChanges()).toEqual({ added, changed, removed });
});
