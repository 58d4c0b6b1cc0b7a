import { Waypoints } from 'lucide-react';
import { type ReactNode, useCallback } from 'react';
import type { Fix } from '../../common/errors.ts';
import { graphExample } from '../../learn/examples.ts';
import { useFetched } from '../../results/use-fetched.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import type { RemoteTraversal } from '../../worker/types.ts';
import type { Playground } from '../playground.ts';

interface GraphTabProps {
  readonly playground: Playground;
  readonly traversals?: readonly RemoteTraversal[];
}

function LoadedGraph({ playground, traversals }: Required<GraphTabProps>): ReactNode {
  const { value: loaded, error } = useFetched(useCallback(() => import('../../results/graph/graph-view.tsx'), []));

  /** An edit's offsets hold only for the query that was run, which the editor may no longer have. */
  function edit(fix: Fix): void {
    const query = playground.runner.state.answer?.query ?? '';
    if (query === playground.editor.state.query) {
      // Unlike a quick fix it leaves the focus alone, so a phone's keyboard does not cover the picture.
      playground.editor.view.dispatch({ changes: fix, userEvent: 'input.fix' });
      void playground.submit();
    } else playground.open(query.slice(0, fix.from) + fix.insert + query.slice(fix.to));
  }

  if (error)
    return <Banner tone="error">The graph view could not be loaded. Check your connection, and reload.</Banner>;
  return loaded && <loaded.GraphView traversals={traversals} onEdit={edit} />;
}

export function GraphTab({ playground, traversals = [] }: GraphTabProps): ReactNode {
  if (traversals.length > 0) return <LoadedGraph playground={playground} traversals={traversals} />;
  return (
    <EmptyState
      icon={<Waypoints aria-hidden />}
      title="This query follows no links"
      action={<Button onClick={() => playground.open(graphExample.query)}>Show an example</Button>}
    >
      Add a <code>graphLookup</code> command to walk a hierarchy or a network, and its search is drawn here.
    </EmptyState>
  );
}
