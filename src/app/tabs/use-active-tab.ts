import { useMemo } from 'react';
import { useSelected, useStore } from '../../ui/store.ts';
import type { Catalog } from '../data/catalog.ts';
import type { Dataset } from '../data/dataset.ts';
import { visibleTo } from '../data/dataset.ts';
import type { Settings, SettingValues } from '../settings/settings.ts';
import type { QueryTab } from './query-tab.ts';
import type { QueryTabs } from './query-tabs.ts';
export function useActiveTab({ tabs }: { readonly tabs: QueryTabs }): QueryTab {
  return useSelected(tabs, ({ active }) => active);
}

/** The datasets that the active tab sees. */
export function useVisibleDatasets(page: { readonly tabs: QueryTabs; readonly catalog: Catalog }): readonly Dataset[] {
  const { link } = useActiveTab(page);
  const { datasets } = useStore(page.catalog);
  return useMemo(() => visibleTo(link, datasets), [link, datasets]);
}

/** The text of the active tab. */
export function useActiveQuery(page: { readonly tabs: QueryTabs }): string {
  return useSelected(useActiveTab(page), ({ query }) => query);
}

/** The settings that apply in the active tab. */
export function useTabSettings(page: { readonly tabs: QueryTabs; readonly settings: Settings }): SettingValues {
  const overrides = useSelected(useActiveTab(page), (state) => state.overrides);
  return { ...useStore(page.settings), ...overrides };
}
