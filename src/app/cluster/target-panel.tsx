import { Check, type LucideIcon, Plus, Server, ShieldCheck, X } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { toPplError } from '../../common/errors.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { WorkspacePanel } from '../workspace/workspace-panel.tsx';
import type { Cluster } from './cluster.ts';
import { reconnect } from './reconnect.ts';
import { savedConnections } from './saved.ts';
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

function HelpSwitch({ cluster: { help, profile } }: { readonly cluster: Cluster }): ReactNode {
  const { isOn } = useStore(help);

  function toggle(): void {
    help.setOn(!isOn);
    if (savedConnections().has(profile.name)) savedConnections().remember({ ...profile, helps: !isOn });
  }

  return (
    <label className="cluster-check">
      <input type="checkbox" checked={isOn} onChange={toggle} />
      Fetch values and step counts from {profile.name} without asking
    </label>
  );
}

export function TargetPanel({ playground }: { readonly playground: Playground }): ReactNode {
  const { target } = playground;
  const { cluster, known } = useStore(target);
  const others = useStore(savedConnections()).profiles.filter(({ name }) => name !== known?.profile.name);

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
        {known && (
          <Choice
            icon={Server}
            title={known.profile.name}
            isCurrent={Boolean(cluster)}
            onChoose={() => cluster || target.useCluster(known)}
          >
            {known.version && `OpenSearch ${known.version}. `}It is sent a query when you run one, and never your files.
          </Choice>
        )}
        {others.map((profile) => (
          <div key={profile.name} className="target-saved">
            <Choice icon={Server} title={profile.name} onChoose={() => reconnect(playground, profile)}>
              {profile.address}
            </Choice>
            <IconButton
              icon={X}
              label={`Forget ${profile.name}`}
              onClick={firstClickOnly(() => savedConnections().forget(profile.name))}
            />
          </div>
        ))}
        <Choice
          icon={Plus}
          title={`Connect to ${known || others.length > 0 ? 'another' : 'a'} cluster…`}
          onChoose={() => target.show({ kind: 'connect' })}
        >
          Run the same queries on{' '}
          {served?.cluster && !known ? new URL(served.cluster.address).host : 'your own OpenSearch'}.
        </Choice>
      </div>
      {known && (
        <>
          <HelpSwitch cluster={known} />
          <div className="workspace-actions">
            <Popover.Close asChild>
              <Button onClick={() => refresh(known)}>Refresh indices</Button>
            </Popover.Close>
            <Popover.Close asChild>
              <Button
                onClick={() =>
                  target.show({ kind: 'connect', profile: { ...known.profile, helps: known.help.state.isOn } })
                }
              >
                Change…
              </Button>
            </Popover.Close>
            <Popover.Close asChild>
              <Button onClick={() => target.disconnect()}>Disconnect</Button>
            </Popover.Close>
          </div>
        </>
      )}
      <hr className="target-rule" />
      <WorkspacePanel playground={playground} />
    </>
  );
}
