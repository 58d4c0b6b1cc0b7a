import { expect, test, vi } from 'vitest';
import { PplError } from '../common/errors.ts';
import { CONTROL_DEFAULTS } from '../engine/settings/controls.ts';
import type { EngineClient } from '../worker/types.ts';
import { Runner, staleReason } from './runner.ts';

/** A runner whose queries end only when the test says so, even after they are aborted. */
function setUp(dataSettled = Promise.resolve()) {
  const released: string[] = [];
  const pending = new Map<string, (error?: PplError) => void>();
  const query: EngineClient['query'] = ({ query }) =>
    new Promise((resolve, reject) => {
      const release = (): number => released.push(query);
      const result = { id: 0, schema: [], total: 0, warnings: [], milliseconds: 0, cells: async () => [], release };
      pending.set(query, (error) => (error ? reject(error) : resolve(result)));
    });
  const keys = { logs: 'first', users: 'first' };
  const tables = () => Object.entries(keys).map(([name, key]) => ({ name, key }));
  const data = { prepare: () => dataSettled, tables };
  const runner = new Runner({ client: { query }, data, settings: () => CONTROL_DEFAULTS });

  async function start(text: string): Promise<(error?: PplError) => Promise<void>> {
    const done = runner.run({ query: text });
    await vi.waitUntil(() => pending.has(text), { interval: 1, timeout: 30_000 });
    return (error) => {
      pending.get(text)?.(error);
      return done;
    };
  }

  return { runner, released, pending, start, keys };
}

test('a slow older answer is released and never shown', async () => {
  const { runner, released, start } = setUp();
  const finishOld = await start('old');
  await (await start('new'))();
  await finishOld();
  expect([runner.state.answer?.query, released]).toEqual(['new', ['old']]);
});

test('the last good answer outlasts a failure, and is released once replaced', async () => {
  const { runner, released, start } = setUp();
  await (await start('good'))();
  await (await start('bad'))(new PplError('SYNTAX', 'No.'));
  expect([runner.state.answer?.query, released]).toEqual(['good', []]);
  expect(staleReason(runner.state, 'bad')).toBe('the last run failed');
  await (await start('better'))();
  expect([staleReason(runner.state, 'better'), released]).toEqual([undefined, ['good']]);
});

test('cancelling does not wait for the engine', async () => {
  const { runner, released, start } = setUp();
  const finish = await start('slow');
  runner.cancel();
  expect(runner.state).toMatchObject({ phase: 'idle', cancelled: true });
  await finish();
  expect([runner.state.answer, released]).toEqual([undefined, ['slow']]);
});

test('a run cancelled while it waits for data never starts', async () => {
  let settle = (): void => undefined;
  const { runner, pending } = setUp(new Promise((resolve) => (settle = resolve)));
  const done = runner.run({ query: 'early' });
  expect(runner.state.phase).toBe('waiting');
  runner.cancel();
  settle();
  await done;
  expect(pending.size).toBe(0);
});

test('a quiet run shows no failure, and does not displace a run that was asked for', async () => {
  const { runner, pending, start } = setUp();
  const { signal } = new AbortController();
  const failing = runner.runQuietly('half', 1, signal);
  await vi.waitUntil(() => pending.has('half'), { interval: 1 });
  pending.get('half')?.(new PplError('SYNTAX', 'No.'));
  await failing;
  expect(runner.state).toEqual({ phase: 'idle' });

  const finish = await start('asked');
  await runner.runQuietly('typed', 1, signal);
  await finish();
  expect([runner.state.answer?.query, pending.has('typed')]).toEqual(['asked', false]);
});

test('an answer goes stale with its query or its data, but not with other data', async () => {
  const { runner, start, keys } = setUp();
  await (await start('source=logs'))();
  keys.users = 'second';
  runner.checkData();
  expect(staleReason(runner.state, 'source=logs\n')).toBeUndefined();
  expect(staleReason(runner.state, 'source=logs | head')).toBe('the query has changed');
  expect(staleReason(runner.state, 'source = logs')).toBeUndefined();
  keys.logs = 'second';
  runner.checkData();
  expect(staleReason(runner.state, 'source=logs')).toBe('the data has changed');
});
