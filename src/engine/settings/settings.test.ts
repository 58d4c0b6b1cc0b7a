import { expect, test } from 'vitest';
import { CONTROL_DEFAULTS, CONTROLS, changesAnswers, withAnswersPinned } from './controls.ts';
import { readSettings, toEngineOptions } from './settings.ts';

test('toEngineOptions is the inverse of readSettings', () => {
  const changed = { matchCluster: true, legacyPreferred: false, timeLimitSeconds: 7, patternMode: 'aggregation' };
  const settings = { ...readSettings(undefined), ...changed };
  expect(readSettings(toEngineOptions(settings))).toEqual(settings);
  expect(readSettings(toEngineOptions(changed))).toEqual(settings);
});

test('links and stored settings keep the names of format version 1', () => {
  expect(CONTROL_DEFAULTS).toMatchObject({ matchCluster: false, legacyPreferred: true, timeLimitSeconds: 30 });
  for (const { name, accepts } of CONTROLS) expect(accepts(CONTROL_DEFAULTS[name]), name).toBe(true);
});

test('a time limit changes no answer', () => {
  expect(changesAnswers(CONTROL_DEFAULTS, { timeLimitSeconds: 5, matchCluster: false })).toBe(false);
  expect(changesAnswers(CONTROL_DEFAULTS, { legacyPreferred: false })).toBe(true);
  expect(withAnswersPinned({ matchCluster: true })).toEqual({ matchCluster: true, legacyPreferred: true });
});
