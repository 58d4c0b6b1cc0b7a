import { expect, test } from 'vitest';
import { readSettings } from '../../engine/settings.ts';
import { DEFAULT_SETTINGS, Settings } from './Settings.ts';

test('the defaults are those of the engine, and changes reach it', () => {
  const settings = new Settings();
  expect(readSettings(settings.engineOptions)).toEqual(readSettings(undefined));
  settings.change({ matchCluster: true, legacyPreferred: false, timeLimitSeconds: 90 });
  const expected = { matchCluster: true, legacyPreferred: false, timeLimit: 90_000 };
  expect(readSettings(settings.engineOptions)).toMatchObject(expected);
});

test.each([
  null,
  'text',
  { matchCluster: 'yes', toString: true },
  ...[0, 1.5, 3601, '9', Number.NaN].map((timeLimitSeconds) => ({ timeLimitSeconds })),
])('%j changes nothing', (given) => {
  const settings = new Settings();
  settings.adopt(given);
  expect(settings.state).toEqual(DEFAULT_SETTINGS);
});
