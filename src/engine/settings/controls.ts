// The settings that the page offers, stores and puts in links.
import {
  QUERY_SETTINGS,
  type QuerySettings,
  readSettings,
  type SettingControl,
  type SettingsWith,
} from './settings.ts';

type ControlName = SettingsWith<'control'>;
export type ControlValues = Pick<QuerySettings, ControlName>;

export type ControlValue = ControlValues[ControlName];

export const CONTROLS = Object.entries(QUERY_SETTINGS).flatMap(([name, spec]) =>
  'control' in spec ? { ...(spec.control as SettingControl<ControlValue>), name: name as ControlName } : [],
);

/** Picks the settings that have a control out of `values`. */
export const controlValuesOf = (values: ControlValues): ControlValues =>
  Object.fromEntries(CONTROLS.map(({ name }) => [name, values[name]])) as ControlValues;

export const CONTROL_DEFAULTS: ControlValues = controlValuesOf(readSettings(undefined));

/** Whether a query can give other rows with `changes` than with `base` alone. */
export function changesAnswers(base: ControlValues, changes: Partial<ControlValues> = {}): boolean {
  return CONTROLS.some(({ name, changesAnswers }) => changesAnswers && (changes[name] ?? base[name]) !== base[name]);
}

/** Whether a query must run again, because its rows or its warnings can differ. */
export function changesOutcome(before: ControlValues, after: ControlValues): boolean {
  return changesAnswers(before, after) || before.version !== after.version || before.silence !== after.silence;
}

/** Completes `changes` with the default of every other setting that can change an answer. */
export function withAnswersPinned(changes: Partial<ControlValues> = {}): Partial<ControlValues> {
  const pinned = CONTROLS.filter((control) => control.changesAnswers).map(({ name }) => [name, CONTROL_DEFAULTS[name]]);
  return { ...Object.fromEntries(pinned), ...changes };
}
