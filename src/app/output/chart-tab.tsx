import { type ReactNode, useCallback } from 'react';
import { useFetched } from '../../results/use-fetched.ts';
import { Banner } from '../../ui/banner.tsx';
import { useStore } from '../../ui/store.ts';
import type { RemoteResult } from '../../worker/types.ts';
import type { Views } from './views.ts';

export function ChartTab({ result, views }: { readonly result: RemoteResult; readonly views: Views }): ReactNode {
  const { value: loaded, error } = useFetched(useCallback(() => import('../../results/chart/chart-view.tsx'), []));
  const { chart } = useStore(views);
  if (error)
    return <Banner tone="error">The chart view could not be loaded. Check your connection, and reload.</Banner>;
  return (
    loaded && (
      <loaded.ChartView fetchChart={result.chart} options={chart} onChange={(options) => views.setChart(options)} />
    )
  );
}
