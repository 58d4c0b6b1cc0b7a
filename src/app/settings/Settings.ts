import { isObject } from '../../common/json.ts';
import { LIMITS } from '../../common/limits.ts';
import type { EngineOptions } from '../../engine/api.ts';
import { Store } from '../../ui/store.ts';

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

export const MOST_SECONDS = 3600;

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

export function toEngineOptions({ matchCluster, legacyPreferred, timeLimitSeconds }: SettingValues): EngineOptions {
  return {
    matchCluster,
    settings: {
      'plugins.ppl.syntax.legacy.preferred': legacyPreferred,
      'plugins.ppl.query.timeout': `${timeLimitSeconds}s`,
    },
  };
}

/** How the page runs queries. */
export class Settings extends Store<SettingValues> {
  constructor() {
    super(DEFAULT_SETTINGS);
  }

  get engineOptions(): EngineOptions {
    return toEngineOptions(this.state);
  }

  /** The user's own choice. */
  change(changes: Partial<SettingValues>): void {
    this.adopt(changes);
  }

  /** Takes what is valid in settings from elsewhere, such as a link, for this visit only. */
  adopt(given: unknown): void {
    this.update(readValues(given));
  }
}
