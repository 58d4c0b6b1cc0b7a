import { beforeEach, expect, test } from 'vitest';
import { emptyStorage } from '../../../test/storage.ts';
import { controlValuesOf } from '../../engine/settings/controls.ts';
import { readSettings, toEngineOptions } from '../../engine/settings/settings.ts';
import { Workspace } from '../workspace/workspace.ts';
import { DEFAULT_SETTINGS, Settings } from './settings.ts';

beforeEach(emptyStorage);

test("the user's choices last", async () => {
  const workspace = new Workspace();
  const settings = new Settings(workspace);

  settings.change({ timeLimitSeconds: 90 });
  await workspace.settings.refresh();
  expect(settings.state).toMatchObject({ timeLimitSeconds: 90 });
  expect(workspace.contents.settings).toEqual([{ id: 'query.timeLimitSeconds', value: 90 }]);

  const later = new Workspace();
  const restored = new Settings(later);
  await later.settings.refresh();
  expect(restored.state).toEqual({ ...DEFAULT_SETTINGS, timeLimitSeconds: 90 });
});

test('the defaults are those of the engine, and changes reach it', () => {
  const settings = new Settings(new Workspace());
  expect(readSettings(toEngineOptions(controlValuesOf(settings.state)))).toEqual(readSettings(undefined));
  settings.change({ matchCluster: true, legacyPreferred: false, timeLimitSeconds: 90 });
  const expected = { matchCluster: true, legacyPreferred: false, timeLimitSeconds: 90 };
  expect(readSettings(toEngineOptions(controlValuesOf(settings.state)))).toMatchObject(expected);
});

test.each([
  null,
  'text',
  { matchCluster: 'yes', toString: true },
  ...[0, 1.5, 3601, '9', Number.NaN].map((timeLimitSeconds) => ({ timeLimitSeconds })),
])('%j changes nothing', (given) => {
  const settings = new Settings(new Workspace());
  settings.change(given);
  expect(settings.state).toEqual(DEFAULT_SETTINGS);
});
