/** The name of the shortcut modifier on this platform. */
export const MOD = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? '') ? '⌘' : 'Ctrl';

export const FORMAT_KEYS = MOD === 'Ctrl' ? 'Shift+Alt+F' : 'Shift+⌘+F';

export function hasMod(event: { readonly ctrlKey: boolean; readonly metaKey: boolean }): boolean {
  return event.ctrlKey || event.metaKey;
}
