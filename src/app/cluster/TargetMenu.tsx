import { ChevronDown, Server, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button.tsx';
import { onDemand } from '../../ui/onDemand.tsx';
import { Popover } from '../../ui/Popover.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../Playground.ts';
import './TargetMenu.css';

const TargetPanel = onDemand(async () => (await import('./TargetPanel.tsx')).TargetPanel);
const ConnectDialog = onDemand(async () => (await import('./ConnectDialog.tsx')).ConnectDialog);

export function TargetMenu({ playground }: { readonly playground: Playground }): ReactNode {
  const { cluster, isConnecting } = useStore(playground.target);
  const trigger = (
    <Button variant="quiet" icon={cluster ? Server : ShieldCheck} data-target={cluster ? 'cluster' : 'browser'}>
      <span className="target-label ellipsis">{cluster ? `On ${cluster.host}` : 'In this browser'}</span>
      <ChevronDown className="wide-only" aria-hidden />
    </Button>
  );
  return (
    <>
      <Popover trigger={trigger} title="Where queries run">
        <TargetPanel playground={playground} />
      </Popover>
      {isConnecting && <ConnectDialog target={playground.target} />}
    </>
  );
}
