import { expect, test, vi } from 'vitest';
import { CONTROL_DEFAULTS } from '../engine/settings/controls.ts';
import { Runner } from './runner.ts';
import { emptiedAt, Stepper } from './stepper.ts';

/** Each letter of a query is a stage. Counts never arrive. */
function setUp() {
  const released = [];
  const countings = [];
  const query = async ({ query }) => {
    if (query === 'bad') throw new Error('No.');
    const stages = [...query].map((command, from) => ({ command, from, to: from + 1 }));
    const countRows = (_, signal) => new Promise(() => countings.push(signal));
    const steps = { stages, countRows, columnChanges: async () => undefined };
    return { schema: [], total: 0, steps, release: () => released.push(query) };
  };
  const tables = [];
  const data = { prepare: async () => {}, tables: () => tables };
  const runner = new Runner({ client: { query }, data, settings: () => CONTROL_DEFAULTS });
  return { runner, stepper: new Stepper(runner), released, countings, tables };
}

test("a step's result is released when it is left, but the answer itself is not", async () => {
  const { runner, stepper, released } = setUp();
  await runner.run({ query: 'abc' });
  await Promise.all([stepper.open(0), stepper.open(1)]);
  expect([stepper.state.shown?.query, released]).toEqual(['ab', ['a']]);
  await stepper.open(2);
  stepper.close();
  expect([stepper.state.shown, released]).toEqual([undefined, ['a', 'ab']]);
});

test('counting stops for a run, and goes on if that fails', async () => {
  const { runner, countings } = setUp();
  await runner.run({ query: 'abc' });
  const failing = runner.run({ query: 'bad' });
  expect(countings.map(({ aborted }) => aborted)).toEqual([true]);
  await failing;
  await vi.waitFor(() => expect(countings.map(({ aborted }) => aborted)).toEqual([true, false]));
});

test('steps go with their data', async () => {
  const { runner, stepper, tables } = setUp();
  await runner.run({ query: 'source=a' });
  await stepper.open(0);
  tables.push({ name: 'a', key: 'new' });
  runner.checkData();
  expect(stepper.state).toMatchObject({ steps: [], open: undefined, shown: undefined });
});

test.each([
  [[5, 0, 0], 1],
  [[0, 0], 0],
  [[5, 0, 1, 0], 3],
  [[5, undefined, 0], undefined],
])('with the counts %j, the stage that emptied the result is %s', (counts, expected) => {
  expect(emptiedAt(counts.map((rows) => ({ rows })) as never, counts.length - 1)).toBe(expected);
});
