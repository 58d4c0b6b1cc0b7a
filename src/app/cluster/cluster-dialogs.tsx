import type { ReactNode } from 'react';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { BothDialog } from './both-dialog.tsx';
import { ConnectDialog } from './connect-dialog.tsx';
import { RequestsDialog } from './requests-dialog.tsx';
import { SampleDialog } from './sample-dialog.tsx';
import './cluster.css';

export function ClusterDialogs({ playground }: { readonly playground: Playground }): ReactNode {
  const { target } = playground;
  const { dialog, known: cluster } = useStore(target);
  const onClose = (): void => target.show(undefined);
  if (dialog?.kind === 'connect') return <ConnectDialog target={target} profile={dialog.profile} />;
  if (!dialog || !cluster) return undefined;
  switch (dialog.kind) {
    case 'requests':
      return <RequestsDialog {...{ cluster, onClose }} />;
    case 'sample':
      return <SampleDialog {...{ playground, cluster, onClose }} sources={dialog.sources} />;
    case 'both':
      return <BothDialog {...{ cluster, onClose }} tab={playground.tabs.active} query={dialog.query} />;
  }
}
