import { Check, type LucideIcon, Server, ShieldCheck } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { toPplError } from '../../common/errors.ts';
import { Button } from '../../ui/button.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { WorkspacePanel } from '../workspace/workspace-panel.tsx';
import type { Cluster } from './cluster.ts';
import { served } from './served.ts';
import './cluster.css';

interface ChoiceProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly isCurrent?: boolean;
  readonly onChoose: () => void;
  readonly children: ReactNode;
}

function Choice({ icon: Icon, title, isCurrent, onChoose, children }: ChoiceProps): ReactNode {
  return (
    <Popover.Close className="target-choice" aria-current={isCurrent || undefined} onClick={onChoose}>
      <Icon aria-hidden />
      <strong className="ellipsis">{title}</strong>
      {isCurrent && <Check aria-hidden />}
      <span className="muted">{children}</span>
    </Popover.Close>
  );
}

export function TargetPanel({ playground }: { readonly playground: Playground }): ReactNode {
  const { target } = playground;
  const { cluster, known } = useStore(target);

  function refresh(current: Cluster): void {
    current.refreshed().then(
      (fresh) => target.replace(current, fresh),
      (error) => playground.tabs.active.notify({ tone: 'error', text: toPplError(error).message }),
    );
  }

  return (
    <>
      <div className="target-choices">
        <Choice icon={ShieldCheck} title="In this browser" isCurrent={!cluster} onChoose={() => target.useBrowser()}>
          Your data never leaves this machine. Files are read, and queries run, inside this tab.
        </Choice>
        {known ? (
          <Choice
            icon={Server}
            title={known.host}
            isCurrent={Boolean(cluster)}
            onChoose={() => cluster || target.useCluster(known)}
          >
            {known.version && `OpenSearch ${known.version}. `}It is sent a query when you run one, and never your files.
          </Choice>
        ) : (
          <Choice icon={Server} title="Connect to a cluster…" onChoose={() => target.showDialog(true)}>
            Run the same queries on {served?.cluster ? new URL(served.cluster.address).host : 'your own OpenSearch'}.
          </Choice>
        )}
      </div>
      {known && (
        <div className="workspace-actions">
          <Popover.Close asChild>
            <Button onClick={() => refresh(known)}>Refresh indices</Button>
          </Popover.Close>
          <Popover.Close asChild>
            <Button onClick={() => target.showDialog(true)}>Change…</Button>
          </Popover.Close>
          <Popover.Close asChild>
            <Button onClick={() => target.disconnect()}>Disconnect</Button>
          </Popover.Close>
        </div>
      )}
      <hr className="target-rule" />
      <WorkspacePanel playground={playground} />
    </>
  );
}
