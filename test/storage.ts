import 'fake-indexeddb/auto';
import { vi } from 'vitest';

/** Gives an empty IndexedDB. Its windows hear nothing of each other, as when they write at the same moment. */
export function emptyStorage() {
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage() {}
    },
  );
}
