import type { StoredTab } from '../../workspace/format.ts';
import { STORAGE_KEY } from './links.ts';

interface Remembered {
  readonly tab: string;
  readonly fragment: string;
}

export function rememberLink(remembered: Remembered): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(remembered));
  } catch {
    // After a reload, the link has to be opened again.
  }
}

/** The last link that this window opened, if its tab is still there. */
export function recallLink(tabs: readonly StoredTab[]): Remembered | undefined {
  try {
    const { tab, fragment } = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}');
    if (typeof fragment === 'string' && tabs.some(({ id }) => id === tab)) return { tab, fragment };
    sessionStorage.removeItem(STORAGE_KEY);
  } catch {
    // As if no link had been opened.
  }
  return undefined;
}
