import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { emptyStorage } from '../../../test/storage.ts';
import { DATABASE_VERSION } from '../../workspace/database.ts';
import { Setting } from './setting.ts';
import { Workspace } from './workspace.ts';

beforeEach(emptyStorage);
afterEach(() => vi.restoreAllMocks());

async function open() {
  const workspace = new Workspace();
  await workspace.ready;
  return workspace;
}

const dataset = (id, name) => ({ id, name, fileName: `${name}.json`, data: new Blob([id]), options: {} });
const stored = async (kind, key) => (await open())[kind].state.items.map((item) => item[key]).sort();

function fillDisk() {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value) {
    if (value.data?.size > 3) throw new DOMException('No room', 'QuotaExceededError');
    return put.call(this, value);
  });
}

test('a setting lasts, and a value of the wrong kind reads as its fallback', async () => {
  const limit = new Setting('limit', 30);
  const workspace = await open();
  expect(limit.get(workspace)).toBe(30);
  limit.set(workspace, 60);
  await workspace.settings.refresh();
  expect(limit.get(await open())).toBe(60);
  expect(new Setting('limit', 'none').get(workspace)).toBe('none');
});

test('quick edits of one query leave one query', async () => {
  const { saved } = await open();
  const first = saved.change([{ id: 'q', query: 'a' }]);
  await Promise.resolve();
  await Promise.all([first, ...['ab', 'abc'].map((query) => saved.change([{ id: 'q', query }]))]);
  expect(await stored('saved', 'query')).toEqual(['abc']);
});

test('two windows that change or delete one query keep every text', async () => {
  await (await open()).saved.change([{ id: 'q', query: 'old' }]);
  const [a, b, c] = [await open(), await open(), await open()];
  await a.saved.change([{ id: 'q', query: 'from a' }]);
  await b.saved.change([{ id: 'q', query: 'from b' }]);
  await c.saved.change([], ['q']);
  expect(await stored('saved', 'query')).toEqual(['from a', 'from b']);
});

test('two windows that add one name keep both datasets', async () => {
  const [a, b] = [await open(), await open()];
  await Promise.all([a.datasets.change([dataset('a', 'logs')]), b.datasets.change([dataset('b', 'logs')])]);
  expect(await stored('datasets', 'id')).toEqual(['a', 'b']);
});

test('a replacement that does not fit leaves the old one stored, blocks nothing else, and is tried again', async () => {
  const workspace = await open();
  await workspace.datasets.change([dataset('old', 'logs')]);
  const full = fillDisk();
  await workspace.datasets.change([dataset('large', 'logs')], ['old']);
  await workspace.datasets.change([dataset('s', 'small')]);
  expect(workspace.state.failure.problem).toBe('full');
  expect(workspace.isAtRisk).toBe(true);
  expect(workspace.contents.datasets.map(({ id }) => id).sort()).toEqual(['large', 's']);
  expect(await stored('datasets', 'id')).toEqual(['old', 's']);

  full.mockRestore();
  await workspace.retry();
  expect(workspace.state.failure).toBeUndefined();
  expect(await stored('datasets', 'id')).toEqual(['large', 's']);
});

test('a newer format is neither held up nor written to', async () => {
  const workspace = await open();
  const newer = await openDB('ppl-playground', DATABASE_VERSION + 1);
  await workspace.saved.change([{ id: 'q', query: 'a' }]);
  expect(workspace.state.failure.problem).toBe('newer');
  expect(await newer.count('saved')).toBe(0);
});

test('the browser is asked once to keep the storage, and not for the data of a link', async () => {
  const persist = vi.fn(async () => true);
  vi.stubGlobal('navigator', { storage: { persist } });
  const workspace = await open();
  await workspace.datasets.change([{ ...dataset('a', 'orders'), linkId: 'link' }]);
  expect(persist).not.toHaveBeenCalled();
  await workspace.datasets.change([dataset('b', 'logs')]);
  await workspace.saved.change([{ id: 'q', query: 'a' }]);
  expect(persist).toHaveBeenCalledOnce();
});
