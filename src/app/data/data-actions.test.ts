import { afterEach, expect, test, vi } from 'vitest';
import type { Playground } from '../playground.ts';
import { DataActions } from './data-actions.ts';

afterEach(() => vi.useRealTimers());

test('the end of a load, its query and its report each get a task', async () => {
  vi.useFakeTimers();
  const open = vi.fn();
  const data = new DataActions({
    open,
    dismissNotice: vi.fn(),
    editor: { holdsUsersWork: false, view: { hasFocus: false } },
    datasets: { add: async (name: string) => ({ name }), findUnlent: vi.fn(), loads: { dismissAll: vi.fn() } },
  } as unknown as Playground);
  async function shownInThisTask(): Promise<number[]> {
    for (let microtask = 0; microtask < 20; microtask++) await undefined;
    return [open.mock.calls.length, data.state.added.length];
  }

  void data.add('logs', { data: new Blob(), fileName: 'logs.json', options: {} });
  expect(await shownInThisTask()).toEqual([0, 0]);
  vi.runOnlyPendingTimers();
  expect(await shownInThisTask()).toEqual([1, 0]);
  vi.runOnlyPendingTimers();
  expect(await shownInThisTask()).toEqual([1, 1]);
});
