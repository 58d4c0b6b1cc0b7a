import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import { readDataset } from '../engine/session.ts';
import { WorkspaceDatabase } from './database.ts';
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

test('a version 1 database is read', async () => {
  const stores = Object.entries(JSON.parse(readFileSync('test/fixtures/v1.database.json', 'utf8')));
  const upgrade = (created) => {
    for (const [name, records] of stores) {
      const store = created.createObjectStore(name, { keyPath: 'id' });
      for (const record of records) store.put(name === 'files' ? { ...record, data: new Blob([record.data]) } : record);
    }
  };
  (await openDB('ppl-playground', 1, { upgrade })).close();
  const database = new WorkspaceDatabase();
  for (const kind of ITEM_KINDS) expect(await database.read(kind)).toEqual([fixture[kind][0]]);
  expect(await (await database.read('datasets'))[0].data.text()).toContain('day;visits');
  expect(await database.takeUnfinished()).toEqual(['cut.json']);
});

test.each([
  ['ppl-playground', 'other', 'not a workspace file'],
  ['"version":1', '"version":2', 'from a newer playground'],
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
