// Ties links to the address bar. The entry of the browser's history remembers that its link was opened, so that a reload
// shows the link's tab as the reader left it.

import { isLink } from '../../workspace/link/format.ts';
import type { QueryTab } from '../tabs/query-tab.ts';
import type { QueryTabs } from '../tabs/query-tabs.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Links } from './links.ts';

interface AddressParts {
  readonly links: Links;
  readonly tabs: QueryTabs;
  readonly workspace: Workspace;
}

/** The link in the address that is yet to be opened, if there is one. */
export function linkToOpen(): string | undefined {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isReloaded = history.state?.isOpened && navigation?.type === 'reload';
  return isLink(location.hash) && !isReloaded ? location.hash : undefined;
}

/** Opens each link that the address is changed to. It clears an address that no longer says what is on screen. */
export function followAddress({ links, tabs, workspace }: AddressParts): void {
  let shown: { readonly tab: QueryTab; readonly query: string; readonly fragment: string } | undefined;

  async function noteOpened(): Promise<void> {
    const tab = tabs.active;
    const fragment = location.hash;
    shown = { tab, query: tab.state.query, fragment };
    await Promise.all([workspace.tabs.refresh(), workspace.datasets.refresh()]);
    // A reload opens the link again if its tab could not be stored, or the reader has skipped some of its data.
    const isWhole = !workspace.state.failure && !tab.link?.missing.length;
    if (isWhole && location.hash === fragment) history.replaceState({ isOpened: true }, '');
  }

  let { opened } = links.state;
  links.subscribe(() => {
    if (links.state.opened !== opened && links.state.opened?.fragment === location.hash) void noteOpened();
    opened = links.state.opened;
  });
  if (isLink(location.hash) && !linkToOpen()) void tabs.restored.then(noteOpened);
  addEventListener('hashchange', () => {
    if (!isLink(location.hash)) return;
    shown = undefined;
    void links.open(location.hash);
  });
  tabs.subscribeToActive(() => {
    if (!shown || (shown.tab === tabs.active && shown.query === tabs.active.state.query)) return;
    if (location.hash === shown.fragment) history.replaceState(null, '', location.pathname + location.search);
    shown = undefined;
  });
}
