import { isObject } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import type { EngineOptions } from '../../engine/api.ts';
import { Store } from '../../ui/store.ts';
import { toEngineOptions } from '../../workspace/link/request.ts';
import { Setting } from '../workspace/Setting.ts';
import type { Workspace } from '../workspace/Workspace.ts';

export { toEngineOptions };

export interface SettingValues {
  readonly matchCluster: boolean;
  readonly legacyPreferred: boolean;
  readonly timeLimitSeconds: number;
  readonly runAsYouType: boolean;
}

export const DEFAULT_SETTINGS: SettingValues = {
  matchCluster: false,
  legacyPreferred: true,
  timeLimitSeconds: LIMITS.queryMilliseconds / 1000,
  runAsYouType: true,
};

export const MOST_SECONDS = LIMITS.mostQuerySeconds;

export function isTimeLimit(seconds: unknown): boolean {
  return typeof seconds === 'number' && Number.isInteger(seconds) && seconds >= 1 && seconds <= MOST_SECONDS;
}

/** The valid settings in something stored or shared. */
function readValues(given: unknown): Partial<SettingValues> {
  const isValid = ([name, value]: [string, unknown]): boolean =>
    name === 'timeLimitSeconds'
      ? isTimeLimit(value)
      : Object.hasOwn(DEFAULT_SETTINGS, name) && typeof value === 'boolean';
  return isObject(given) ? Object.fromEntries(Object.entries(given).filter(isValid)) : {};
}

/** Each has a key of its own, so two windows that change different ones lose neither. */
const STORED = Object.entries(DEFAULT_SETTINGS).map(([name, fallback]) => ({
  name: name as keyof SettingValues,
  setting: new Setting<boolean | number>(`query.${name}`, fallback),
}));

/** How the page runs queries. */
export class Settings extends Store<SettingValues> {
  readonly #workspace: Workspace;
  #adopted: Partial<SettingValues> = {};

  constructor(workspace: Workspace) {
    super(DEFAULT_SETTINGS);
    this.#workspace = workspace;
    workspace.settings.subscribe(() => this.#refresh());
  }

  get engineOptions(): EngineOptions {
    return toEngineOptions(this.state);
  }

  /** The user's own choice, which lasts. */
  change(changes: Partial<SettingValues>): void {
    const valid = readValues(changes);
    for (const { name, setting } of STORED) {
      if (valid[name] === undefined) continue;
      this.#adopted = readValues({ ...this.#adopted, [name]: undefined });
      setting.set(this.#workspace, valid[name]);
    }
  }

  /** Takes what is valid in settings from elsewhere, such as a link, for this visit only. */
  adopt(given: unknown): void {
    this.#adopted = { ...this.#adopted, ...readValues(given) };
    this.#refresh();
  }

  /** Goes back to the user's own settings, and gives those that were adopted. */
  release(): Partial<SettingValues> {
    const adopted = this.#adopted;
    this.#adopted = {};
    this.#refresh();
    return adopted;
  }

  #refresh(): void {
    const stored = Object.fromEntries(STORED.map(({ name, setting }) => [name, setting.get(this.#workspace)]));
    const values = { ...DEFAULT_SETTINGS, ...readValues(stored), ...this.#adopted };
    if (STORED.some(({ name }) => values[name] !== this.state[name])) this.update(values);
  }
}
