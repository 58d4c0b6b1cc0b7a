import { ChevronDown, Server, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { Popover } from '../../ui/popover.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import './target-menu.css';

const TargetPanel = onDemand(async () => (await import('./target-panel.tsx')).TargetPanel);
const ClusterDialogs = onDemand(async () => (await import('./cluster-dialogs.tsx')).ClusterDialogs);

export function TargetMenu({ playground }: { readonly playground: Playground }): ReactNode {
  const { cluster, dialog } = useStore(playground.target);
  const trigger = (
    <Button variant="quiet" icon={cluster ? Server : ShieldCheck} data-target={cluster ? 'cluster' : 'browser'}>
      <span className="target-label ellipsis">{cluster ? `On ${cluster.profile.name}` : 'In this browser'}</span>
      <ChevronDown className="wide-only" aria-hidden />
    </Button>
  );
  return (
    <>
      <Popover trigger={trigger} title="Where queries run">
        <TargetPanel playground={playground} />
      </Popover>
      {dialog && <ClusterDialogs playground={playground} />}
    </>
  );
}
