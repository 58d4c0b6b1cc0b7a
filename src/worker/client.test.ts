import { expose } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { chartOf } from '../services/chart/chart.ts';
import { createClient } from './client.ts';
import { Host } from './host.ts';

const workers = [];
let client = createClient(spawn);

/** A worker on this thread. A query that says "hang" makes it answer nothing more, as a runaway regex would. */
function spawn() {
  const { port1, port2 } = new MessageChannel();
  const host = new Host();
  const worker = Object.assign(port1, { stuck: false, terminate: () => port1.close() });
  const methods = Object.getOwnPropertyNames(Host.prototype).map((name) => [
    name,
    (...args) => {
      worker.onCall?.(name);
      worker.stuck ||= name === 'query' && args[1].query.includes('hang');
      return worker.stuck ? new Promise(() => {}) : host[name](...args);
    },
  ]);
  expose(Object.fromEntries(methods), port2);
  workers.push(worker);
  return worker;
}

async function start() {
  workers.length = 0;
  client = createClient(spawn);
  await client.load('t', new Blob(['{"a":1,"b":"x"}{"a":2,"b":"y"}{"a":3}']));
}

async function hang(signal) {
  const outcome = client.query({ query: 'source=t // hang' }, signal).catch((error) => error);
  await vi.waitFor(() => expect(workers.at(-1).stuck).toBe(true));
  return { outcome };
}

afterEach(() => {
  vi.useRealTimers();
  client.dispose();
});

test('a load reports progress and its fields, and a result gives windows of cells', async () => {
  await start();
  const progress = [];
  const info = await client.load('u', new Blob(['{"o":{"k":1}}']), { onProgress: (bytes) => progress.push(bytes) });
  expect(info.fields.map(({ name }) => name)).toEqual(['o', 'o.k']);
  await vi.waitFor(() => expect(progress.at(-1)).toBe(13));

  const result = await client.query({ query: 'source=t | sort - a' });
  expect(result.total).toBe(3);
  expect(await result.cells({ rowStart: 1, rowEnd: 99, columnStart: 1, columnEnd: 2 })).toEqual([['y'], ['x']]);
});

test.each(['line', 'bar', 'histogram'] as const)('the %s chart of a held result is that of its cells', async (kind) => {
  await start();
  const rows =
    '{"t":"2024-01-01 00:00:00.5","n":1}{"t":"2024-01-02 00:00:00","n":null}{"t":"2024-01-03 00:00:00","n":3}';
  await client.load('u', new Blob([rows]));
  const query = 'source=u | sort - t';
  const result = await client.query({ query });
  const all = await result.cells({ rowStart: 0, rowEnd: 3 });
  const cells = (start, end, from, to) => all.slice(start, end).map((row) => row.slice(from, to));
  const chart = await result.chart({ kind }, new AbortController().signal);
  expect(chart?.points.length).toBeGreaterThan(1);
  expect(chart).toEqual(await chartOf({ query, schema: result.schema, total: 3, cells }, { kind }));
});

test('a search is highlighted as asked, in a result that was run without it', async () => {
  await start();
  expect((await client.query({ query: 'source=t a=1' })).highlighted).toBeUndefined();
  const result = await client.query({ query: 'source=t y | fields a' });
  const marked = await result.highlighted({ fields: { b: {} }, pre_tags: ['['], post_tags: [']'] });
  const window = { rowStart: 0, rowEnd: 1 };
  expect(marked.schema.map(({ name }) => name)).toEqual(['a', '_highlight']);
  expect(await marked.cells(window)).toEqual([[2, { b: ['[y]'] }]]);
  expect(await marked.matches(window)).toEqual([[{ field: 'b', text: 'y', ranges: [{ from: 0, to: 1 }] }]]);
  expect(await result.cells(window)).toEqual([[2]]);
});

async function largeResult() {
  await start();
  await client.load('big', new Blob([`{"s":"${'x'.repeat(1000)}"}\n`.repeat(3000)]));
  return client.query({ query: 'source=big' });
}

test('an export reports progress, and keeps a released result until it ends', async () => {
  const result = await largeResult();
  const progress = [];
  const exporting = result.export('ndjson', { onProgress: (rows) => progress.push(rows) });
  result.release();
  expect(new Blob(await exporting).size).toBe(3000 * 1009);
  expect(progress).toEqual([1280, 2560, 3000]);
  expect(await result.cells({ rowStart: 0, rowEnd: 1 })).toEqual([]);
});

test('a cancelled export goes no further, and leaves the result', async () => {
  const result = await largeResult();
  const controller = new AbortController();
  const onProgress = vi.fn(() => controller.abort());
  const exporting = result.export('csv', { signal: controller.signal, onProgress });
  await expect(exporting).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(onProgress).toHaveBeenCalledOnce();
  expect(await result.cells({ rowStart: 0, rowEnd: 1 })).toHaveLength(1);
});

test('errors keep their code, place and fix', async () => {
  await start();
  const expected = { name: 'PplError', code: 'NOT_FOUND', from: 7, to: 9, fix: { insert: 't' } };
  await client.load('two', new Blob([]));
  expect(await client.assistant().lint('source=t')).toEqual([]);
  expect(await client.assistant().lint('source=T1')).toMatchObject([{ severity: 'error', from: 7, to: 9 }]);
  await expect(client.query({ query: 'source=T' })).rejects.toMatchObject({ ...expected, to: 8 });
});

test('a cancelled load replaces nothing', async () => {
  await start();
  const controller = new AbortController();
  workers[0].onCall = (name) => name === 'load' && controller.abort();
  const loading = client.load('t', new Blob(['{"a":9}']), { signal: controller.signal });
  await expect(loading).rejects.toMatchObject({ code: 'CANCELLED' });
  expect((await client.query({ query: 'source=t' })).total).toBe(3);
});

test('cancelling a stuck query replaces the worker, time after time, and keeps datasets and results', async () => {
  await start();
  await client.load('gone', new Blob(['{}']));
  await client.remove('gone');
  const earlier = await client.query({ query: 'source=t | fields a' });
  for (const count of [2, 3]) {
    const controller = new AbortController();
    const { outcome } = await hang(controller.signal);
    const waiting = client.query({ query: 'source=t | stats sum(a)' });
    controller.abort();
    expect(await outcome).toMatchObject({ code: 'CANCELLED' });
    expect(await (await waiting).cells({ rowStart: 0, rowEnd: 1 })).toEqual([[6]]);
    expect(await earlier.cells({ rowStart: 2, rowEnd: 3 })).toEqual([[3]]);
    expect(workers).toHaveLength(count);
  }
  expect(await client.assistant().lint('source=gone')).toMatchObject([{ severity: 'error' }]);
});

test('a stuck query ends at the time limit', async () => {
  await start();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { outcome } = await hang();
  await vi.advanceTimersByTimeAsync(32_000);
  expect(await outcome).toMatchObject({ code: 'LIMIT', message: expect.stringContaining('30 s') });
  expect((await client.query({ query: 'source=t' })).total).toBe(3);
});

test('a new worker reads what the reloadSource has, and tells it of a dataset that cannot be read again', async () => {
  await start();
  const onLost = vi.fn();
  await client.load('kept', new Blob(['{"a":1}']), { reloadSource: { data: () => new Blob(['{"a":7}']), onLost } });
  await client.load('lost', new Blob(['{"a":1}']), { reloadSource: { data: () => new Blob(['[{"a": oops']), onLost } });

  const controller = new AbortController();
  await hang(controller.signal);
  controller.abort();
  expect(await (await client.query({ query: 'source=kept' })).cells({ rowStart: 0, rowEnd: 1 })).toEqual([[7]]);
  expect(onLost.mock.calls).toMatchObject([[{ name: 'PplError' }]]);
});

test("a cluster's response outlives the worker that held it", async () => {
  await start();
  const body = new Blob(['{"schema": [{"name": "n", "type": "bigint"}], "datarows": [[9007199254740993]]}']);
  const result = await client.adopt({ query: 'source=remote', body, milliseconds: 5 });
  const controller = new AbortController();
  await hang(controller.signal);
  controller.abort();
  expect(await result.cells({ rowStart: 0, rowEnd: 1 })).toEqual([[9007199254740993n]]);
  expect(workers).toHaveLength(2);
});
