import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { openDB } from 'idb';
import { expect, test, vi } from 'vitest';
import { emptyStorage } from '../../test/storage.ts';
import { readDataset } from '../engine/session.ts';
import { StorageError, WorkspaceDatabase } from './database.ts';
import { readWorkspaceFile, writeWorkspaceFile } from './file.ts';
import { ITEM_KINDS } from './format.ts';
import { merge } from './merge.ts';

const bytes = readFileSync('test/fixtures/v1.pplworkspace');
const fixture = await readWorkspaceFile(new Blob([bytes]));
const edited = (from, to) => new Blob([Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1')]);

test('the datasets of a version 1 file load as it lists them, and it is written back as it was read', async () => {
  expect(fixture.datasets).toHaveLength(2);
  for (const { name, data, options, rowCount, fields } of fixture.datasets) {
    expect(await readDataset(name, data, options)).toMatchObject({ rowCount, fields });
  }
  const again = await readWorkspaceFile(writeWorkspaceFile(fixture));
  expect(JSON.stringify(again)).toBe(JSON.stringify(fixture));
  expect(await again.datasets[1].data.arrayBuffer()).toEqual(await fixture.datasets[1].data.arrayBuffer());
});

test('a version 2 file opens whole, with what its tabs remember', async () => {
  const bytes = readFileSync('test/fixtures/v2.pplworkspace');
  const { datasets, tabs } = await readWorkspaceFile(new Blob([bytes]));
  for (const { name, data, options, rowCount, fields } of datasets) {
    expect(await readDataset(name, data, options)).toMatchObject({ rowCount, fields });
  }
  expect(datasets).toMatchObject([{ id: 'd2', datasetId: 'd1' }, { linkId: 'l1' }]);
  expect(tabs).toEqual(databaseOf(2).tabs.filter(({ removed }) => !removed));
});

function databaseOf(version) {
  return JSON.parse(readFileSync(`test/fixtures/v${version}.database.json`, 'utf8'));
}

/** Stores a fixture as the release that wrote it would have, in an empty browser. */
async function storeDatabase(version) {
  emptyStorage();
  const upgrade = (created) => {
    for (const [name, records] of Object.entries(databaseOf(version))) {
      const store = created.createObjectStore(name, { keyPath: 'id' });
      for (const record of records) store.put(name === 'files' ? { ...record, data: new Blob([record.data]) } : record);
    }
  };
  (await openDB('ppl-playground', version, { upgrade })).close();
}

test('a version 1 database is upgraded, and loses nothing', async () => {
  await storeDatabase(1);
  const database = new WorkspaceDatabase();
  for (const kind of ITEM_KINDS) expect(await database.read(kind)).toEqual([fixture[kind][0]]);
  const [visits] = await database.read('datasets');
  expect([visits.datasetId, await visits.data.text()]).toEqual(['d1', expect.stringContaining('day;visits')]);
  expect(await database.takeUnfinished()).toEqual(['cut.json']);
});

test('an upgrade that fails leaves the version 1 database as it was', async () => {
  await storeDatabase(1);
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('No room', 'QuotaExceededError');
  });
  await expect(new WorkspaceDatabase().read('datasets')).rejects.toBeInstanceOf(StorageError);
  put.mockRestore();
  expect(await (await openDB('ppl-playground', 1)).getAll('datasets')).toEqual(databaseOf(1).datasets);
});

test('a version 2 database is read, with Recently removed', async () => {
  await storeDatabase(2);
  const database = new WorkspaceDatabase();
  for (const kind of ITEM_KINDS) expect(await database.read(kind)).toMatchObject(databaseOf(2)[kind]);
  const texts = (await database.read('datasets')).map(({ data }) => data.text());
  expect(await Promise.all(texts)).toEqual(databaseOf(2).files.map(({ data }) => data));
});

test.each([
  ['ppl-playground', 'other', 'not a workspace file'],
  ['"version":1', '"version":3', 'from a newer playground'],
  ['"tabs":[', '"tabs":[[', 'not JSON'],
  ['"title":"Hosts"', '"title":5', 'entry 1 of saved has no valid "title"'],
  ['"name":"hosts"', '"name":"a,*"', 'entry 2 of datasets has no valid "name"'],
  ['https:', 'javascript:', '"url"'],
  ['"history":[', '"history":[null,', 'entry 1 of history'],
])('%s as %s is refused', async (from, to, message) => {
  await expect(readWorkspaceFile(edited(from, to))).rejects.toThrow(message);
});

test('a file that is cut off anywhere is refused', async () => {
  const isRefused = (end) =>
    expect(readWorkspaceFile(new Blob([bytes.subarray(0, end)]))).rejects.toMatchObject({ code: 'DATA' });
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), async (end) => void (await isRefused(end))),
    { seed: 1 },
  );
});

test('an import leaves out what is here, and takes the place of nothing', async () => {
  expect(Object.values((await merge(fixture, fixture)).added).flat()).toEqual([]);
  const [visits, hosts] = fixture.datasets;
  const here = {
    ...fixture,
    datasets: [{ ...visits, data: new Blob(['x'.repeat(visits.data.size)]) }, hosts],
    saved: [{ ...fixture.saved[0], query: 'mine' }],
    settings: [{ id: 'example', value: 1 }],
  };
  const { added, renamed, keptSettings } = await merge(here, fixture);
  expect(renamed).toEqual([{ from: 'visits', to: 'visits_2' }]);
  expect(added).toMatchObject({ saved: [{ title: 'Hosts_2' }], settings: [] });
  expect(added.datasets[0].id).not.toBe(visits.id);
  expect(keptSettings).toBe(1);
});

test('imported queries follow a dataset that had to take another name', async () => {
  const here = { ...fixture, datasets: [{ ...fixture.datasets[0], data: new Blob(['other']) }], tabs: [] };
  expect((await merge(here, fixture)).added.tabs[0].query).toBe('source=visits_2 | sort day');
});

test('a dataset is imported although one of another name has the same bytes', async () => {
  const here = { ...fixture, datasets: [{ ...fixture.datasets[0], name: 'visits_2024' }] };
  expect((await merge(here, fixture)).added.datasets.map(({ name }) => name)).toEqual(['visits', 'hosts']);
});
