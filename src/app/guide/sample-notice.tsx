import type { ReactNode } from 'react';
import { datasetsRead } from '../../language/datasets-read.ts';
import { samples } from '../../learn/samples/index.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import type { Dataset } from '../data/dataset.ts';
import { visibleTo } from '../data/dataset.ts';
import type { Playground } from '../playground.ts';

interface SampleNoticeProps {
  readonly playground: Playground;
  readonly query: string;
}

/** Says so if a sample that the query needs is removed, or hidden by a dataset of the user's, and offers it back. */
export function SampleNotice({ playground, query }: SampleNoticeProps): ReactNode {
  const { datasets, catalog, tabs } = playground;
  const { loadingSamples } = useStore(datasets);
  const usual = visibleTo(undefined, useStore(catalog).datasets);
  const named = (name: string): Dataset | undefined => usual.find((dataset) => dataset.name === name);
  const read = datasetsRead(query);
  const name = samples.find(({ name }) => read.includes(name) && !named(name)?.isSample)?.name;
  if (!name || loadingSamples) return null;
  const own = named(name);
  const free = playground.data.freeName(name);

  async function bringBack(): Promise<void> {
    if (own) datasets.rename(own.datasetId, free);
    await playground.addSamples();
    await tabs.active.resume();
  }

  const action = <Button onClick={bringBack}>{own ? `Rename mine to ${free}` : 'Load the samples'}</Button>;
  return (
    <Banner tone="warning" actions={action}>
      This page needs the sample <code>{name}</code>
      {own ? ', but the results show your own dataset of that name.' : ', which is not loaded.'}
    </Banner>
  );
}
