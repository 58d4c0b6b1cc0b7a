import type { ReactNode } from 'react';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { reconnect } from './reconnect.ts';
import { savedConnections } from './saved.ts';

const MAX_OFFERED = 3;

/** Offers the reader's own connections for a query that was made on a cluster. The query never names one. */
export function ClusterOffer({ playground }: { readonly playground: Playground }): ReactNode {
  const { target } = playground;
  const { known } = useStore(target);
  const others = useStore(savedConnections()).profiles.filter(({ name }) => name !== known?.profile.name);
  const actions = (
    <>
      {known && <Button onClick={() => target.useCluster(known)}>Use {known.profile.name}</Button>}
      {others.slice(0, MAX_OFFERED).map((profile) => (
        <Button key={profile.name} onClick={firstClickOnly(() => reconnect(playground, profile))}>
          Connect to {profile.name}
        </Button>
      ))}
      <Button onClick={() => target.show({ kind: 'connect' })}>Connect…</Button>
      <Button variant="quiet" onClick={() => playground.submit()}>
        Run in this browser
      </Button>
    </>
  );
  return (
    <Banner tone="info" actions={actions}>
      This query was made on a cluster. Connect to one, and then press Run.
    </Banner>
  );
}
