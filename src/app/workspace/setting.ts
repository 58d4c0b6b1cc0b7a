import { useSyncExternalStore } from 'react';
import type { Json } from '../../common/json.ts';
import type { Workspace } from './workspace.ts';

/**
 * A small JSON value that lasts, and travels in the workspace file. Keys are for ever. An import adds only the keys
 * that are not set, so give each thing that should merge, such as a lesson, a key of its own.
 */
export class Setting<Value extends Json> {
  readonly #key: string;
  readonly #fallback: Value;
  readonly #accepts: (value: Json) => boolean;

  /** A stored value may come from anyone's file. One that `accepts` refuses reads as the fallback. */
  constructor(key: string, fallback: Value, accepts = (value: Json): boolean => typeof value === typeof fallback) {
    this.#key = key;
    this.#fallback = fallback;
    this.#accepts = accepts;
  }

  /** Gives the stored value. Until `workspace.ready`, that is the fallback. */
  get({ settings }: Workspace): Value {
    const stored = settings.get(this.#key);
    return stored && this.#accepts(stored.value) ? (stored.value as Value) : this.#fallback;
  }

  set({ settings }: Workspace, value: Value): void {
    void settings.change([{ id: this.#key, value }]);
  }
}

export function useSetting<Value extends Json>(workspace: Workspace, setting: Setting<Value>): Value {
  return useSyncExternalStore(workspace.settings.subscribe, () => setting.get(workspace));
}
