// A file that still waits for its turn to load is in no database yet, so a page that closes leaves its name here.

const STORAGE_KEY = 'ppl-playground:v1:lost-files';

export function noteLostFiles(fileNames: readonly string[]): void {
  try {
    if (fileNames.length > 0) localStorage.setItem(STORAGE_KEY, JSON.stringify([...takeLostFiles(), ...fileNames]));
  } catch {
    // The browser has asked before leaving, which is then the only warning.
  }
}

/** Gives each name once. */
export function takeLostFiles(): string[] {
  try {
    const fileNames: unknown[] = [...JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]')];
    localStorage.removeItem(STORAGE_KEY);
    return fileNames.map(String);
  } catch {
    return [];
  }
}
