import { isObject } from '../../common/json.ts';
import type { ControlValue, ControlValues } from '../../engine/settings/controls.ts';
import { CONTROL_DEFAULTS, CONTROLS } from '../../engine/settings/controls.ts';
import type { SettingControl } from '../../engine/settings/settings.ts';
import { Store } from '../../ui/store.ts';
import { Setting } from '../workspace/setting.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface SettingValues extends ControlValues {
  readonly runAsYouType: boolean;
}

export const DEFAULT_SETTINGS: SettingValues = { ...CONTROL_DEFAULTS, runAsYouType: true };

/** The query's settings, and the page's own. */
export const PAGE_CONTROLS: readonly (Omit<SettingControl<ControlValue>, 'describe' | 'changesAnswers'> & {
  readonly name: keyof SettingValues;
})[] = [
  ...CONTROLS,
  {
    name: 'runAsYouType',
    label: 'Run as you type',
    help: 'On small data, run the query whenever typing pauses. Big data always waits for Run.',
    accepts: (value) => typeof value === 'boolean',
  },
];

/** The valid settings in something stored or shared. */
function readValues(given: unknown): Partial<SettingValues> {
  const isValid = ([name, value]: [string, unknown]): boolean =>
    PAGE_CONTROLS.some((control) => control.name === name && control.accepts(value));
  return isObject(given) ? Object.fromEntries(Object.entries(given).filter(isValid)) : {};
}

/** Each has a key of its own, so two windows that change different ones lose neither. */
const STORED = Object.entries(DEFAULT_SETTINGS).map(([name, fallback]) => ({
  name: name as keyof SettingValues,
  setting: new Setting<ControlValue>(`query.${name}`, fallback),
}));

/** The user's own settings. A tab's overrides lie over them. */
export class Settings extends Store<SettingValues> {
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    super(DEFAULT_SETTINGS);
    this.#workspace = workspace;
    workspace.settings.subscribe(() => this.#refresh());
  }

  /** Stores those of the changes that are valid. */
  change(changes: Partial<SettingValues>): void {
    const valid = readValues(changes);
    for (const { name, setting } of STORED) if (valid[name] !== undefined) setting.set(this.#workspace, valid[name]);
  }

  #refresh(): void {
    const stored = Object.fromEntries(STORED.map(({ name, setting }) => [name, setting.get(this.#workspace)]));
    const values = { ...DEFAULT_SETTINGS, ...readValues(stored) };
    if (STORED.some(({ name }) => values[name] !== this.state[name])) this.update(values);
  }
}
