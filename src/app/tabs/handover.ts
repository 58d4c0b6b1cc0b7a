import type { StoredTab } from '../../workspace/format.ts';

const STORAGE_KEY = 'ppl-playground:v1:tab';

/** What a page tells the one that a reload puts in its place. The database may be too slow for the last keystroke. */
interface Handover {
  readonly id?: string;
  readonly unsaved?: StoredTab;
}

export function leaveHandover(handover: Handover): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(handover));
  } catch {
    // The next page opens the tab that was changed last.
  }
}

export function takeHandover(): Handover {
  try {
    const handover: Handover = { ...JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') };
    leaveHandover({ id: handover.id });
    return handover;
  } catch {
    return {};
  }
}
