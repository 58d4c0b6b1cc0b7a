import fc from 'fast-check';
import { test, vi } from 'vitest';
import { DATASET_ACTIONS, noteActiveTab, PAGE_ACTIONS, TAB_ACTIONS } from './actions.ts';
import { checkAll } from './checks.ts';
import { Model } from './model.ts';
import { emptyBrowser, Page } from './page.ts';

vi.mock('../../src/learn/samples/index.ts', () => ({ samples: [] }));

const ACTIONS = { ...DATASET_ACTIONS, ...TAB_ACTIONS, ...PAGE_ACTIONS };
/** Without these, most sequences would have no data, or show no result. */
const MORE_OFTEN = ['add', 'add', 'finishEdit', 'finishEdit', 'finishLoad', 'runToTheEnd', 'runToTheEnd'];
/** Few, so that they collide, also with the number that a taken name gets. */
const NAMES = ['logs', 'logs_2', 'orders'];

const choices = fc.record({
  name: fc.constantFrom(...NAMES),
  source: fc.constantFrom(...NAMES, 'log*'),
  index: fc.nat(11),
  flag: fc.boolean(),
});

const commands = [...Object.keys(ACTIONS), ...MORE_OFTEN].map((action) =>
  choices.map((chosen) => ({
    check: () => true,
    async run(model, world) {
      await ACTIONS[action](world, chosen);
      await checkAll(model, world.page);
    },
    toString: () => `${action} ${JSON.stringify(chosen)}`,
  })),
);

/** Gets back all that is in Recently removed, and runs every tab. */
async function restoreAndRunAll(world) {
  const { model, page } = world;
  await ACTIONS.runToTheEnd(world);
  const removed = model.datasets.filter(({ removed }) => removed);
  for (const dataset of removed) {
    await ACTIONS.restoreDataset(world, { index: model.datasets.filter(({ removed }) => removed).indexOf(dataset) });
    ACTIONS.type(world, { source: dataset.name });
    await ACTIONS.runToTheEnd(world);
  }
  for (const _ of [...model.tabs.values()].filter(({ isClosed }) => isClosed)) ACTIONS.restoreTab(world, { index: 0 });
  for (const tab of page.tabs.state.tabs) {
    page.tabs.select(tab);
    await ACTIONS.runToTheEnd(world);
  }
  await checkAll(model, page);
}

test('in any order of actions, each tab shows its own rows, and all that was not emptied can be got back', async () => {
  const property = fc.asyncProperty(fc.commands(commands, { maxCommands: 60, size: 'max' }), async (sequence) => {
    emptyBrowser();
    const world = { model: new Model(), page: await Page.open() };
    noteActiveTab(world);
    try {
      await fc.asyncModelRun(() => ({ model: world.model, real: world }), sequence);
      await restoreAndRunAll(world);
    } finally {
      await world.page.close();
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) });
}, 600_000);
