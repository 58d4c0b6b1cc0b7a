import { expose } from 'comlink';
import { vi } from 'vitest';
import { Playground } from '../../src/app/playground.ts';
import { createClient } from '../../src/worker/client.ts';
import { Host } from '../../src/worker/host.ts';
import { ITEM_KINDS } from '../../src/workspace/format.ts';
import { emptyStorage } from '../storage.ts';

export const until = (condition) => vi.waitUntil(condition, { interval: 1, timeout: 30_000 });

function workerOnThisThread() {
  const { port1, port2 } = new MessageChannel();
  expose(new Host(), port2);
  return Object.assign(port1, { terminate: () => port1.close() });
}

function webStorage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
}

export function emptyBrowser() {
  emptyStorage();
  vi.stubGlobal('localStorage', webStorage());
  vi.stubGlobal('sessionStorage', webStorage());
}

/** The page's real state, engine and database, with no DOM. Each load waits until the test lets it go. */
export class Page extends Playground {
  /** The load of the file that the user is adding or retyping. */
  heldEdit;
  /** The loads of stored datasets, which the page starts by itself. */
  heldLoads = [];
  /** Every tab that has been shown, as a hidden one may still hold a result. */
  shownTabs = new Set();

  static async open() {
    const page = new Page();
    void page.start();
    await page.tabs.restored;
    return page;
  }

  constructor() {
    const client = createClient(workerOnThisThread);
    const load = async (key, data, options) => {
      await new Promise((release) => {
        if (options.onProgress) this.heldEdit = release;
        else this.heldLoads.push(release);
      });
      return client.load(key, data, options);
    };
    super({ client: { ...client, load }, firstQuery: '', isEditing: () => true });
    this.tabs.subscribe(() => this.shownTabs.add(this.tabs.active));
  }

  releaseLoad(index) {
    this.heldLoads.splice(index % this.heldLoads.length, 1)[0]?.();
  }

  /** Lets the stored datasets load, the last first, until `work` ends. */
  async releaseLoadsUntil(work) {
    let isDone = false;
    const done = work.finally(() => (isDone = true));
    await until(() => this.releaseLoad(this.heldLoads.length - 1) ?? isDone);
    return done;
  }

  /** Closes the page once its writes have ended. Loads that are still held never end. */
  async close() {
    const collections = ITEM_KINDS.map((kind) => this.workspace[kind]);
    await until(() => collections.every(({ hasUnsaved }) => !hasUnsaved));
    this.leave();
    for (const collection of collections) collection.change = async () => {};
    this.client.dispose();
  }
}
