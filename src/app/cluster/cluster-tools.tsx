import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { firstStagesOf } from '../../cluster/sample.ts';
import { namePattern } from '../../common/name-pattern.ts';
import { datasetsRead } from '../../language/datasets-read.ts';
import { Button } from '../../ui/button.tsx';
import { Menu } from '../../ui/menu.tsx';
import { useStore } from '../../ui/store.ts';
import type { Playground } from '../playground.ts';
import { useActiveQuery, useActiveTab, useVisibleDatasets } from '../tabs/use-active-tab.ts';
import type { Cluster } from './cluster.ts';
import './cluster.css';

/** What can be done with the query and a connected cluster, beside running it. */
export function ClusterTools({
  playground,
  cluster,
}: {
  readonly playground: Playground;
  readonly cluster: Cluster;
}): ReactNode {
  const { target } = playground;
  const query = useActiveQuery(playground);
  const { stepper } = useActiveTab(playground);
  const { waitsForUser } = useStore(stepper);
  const local = useVisibleDatasets(playground).map(({ name }) => name);
  const { patterns } = datasetsRead(query);
  const isInBoth =
    patterns.length > 0 && patterns.every((source) => cluster.lists(source) && local.some(namePattern(source)));
  const sources = patterns.every((each) => cluster.lists(each) || target.state.cluster)
    ? firstStagesOf(query)
    : undefined;
  const items = [
    { label: 'Count the rows of each step', disabled: !waitsForUser, act: () => stepper.count() },
    {
      label: 'Copy a sample to this browser…',
      disabled: !sources,
      act: () => sources && target.show({ kind: 'sample', sources }),
    },
    {
      label: 'Run on both',
      detail: isInBoth ? undefined : 'needs data in both',
      disabled: !isInBoth,
      act: () => target.show({ kind: 'both', query }),
    },
    { label: 'Show the requests', act: () => target.show({ kind: 'requests' }) },
  ];
  const trigger = (
    <Button variant="quiet">
      Cluster <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger} className="cluster-menu" align="end" groups={[{ heading: cluster.profile.name, items }]} />
  );
}
