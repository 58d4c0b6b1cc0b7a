import type { ReactNode } from 'react';
import { QueryError } from '../../controller/query-error.tsx';
import { Warnings } from '../../controller/warnings.tsx';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { firstClickOnly } from '../../ui/clicks.ts';
import { onDemand } from '../../ui/on-demand.tsx';
import { useSelected, useStore } from '../../ui/store.ts';
import { LoadStatus } from '../data/load-status.tsx';
import type { Playground } from '../playground.ts';
import { useEditor } from '../query/page-editor.ts';
import type { QueryTab } from '../tabs/query-tab.ts';

const ClusterOffer = onDemand(async () => (await import('../cluster/cluster-offer.tsx')).ClusterOffer);
const LinkBanner = onDemand(async () => (await import('../share/link-banner.tsx')).LinkBanner);

/** Progress, errors, notices and warnings, in one place between the query and its result. */
export function Messages({ playground, tab }: { readonly playground: Playground; readonly tab: QueryTab }): ReactNode {
  const editor = useEditor();
  const notice = useSelected(tab, (state) => state.notice);
  const { phase, answer, failure } = useStore(tab.runner);

  const wantsCluster = useSelected(tab, ({ view }) => view.onCluster);
  const { cluster } = useStore(playground.target);
  const { entries } = useStore(playground.removed);
  const restores = notice?.action?.restores;
  const action = !restores || entries.some(({ id }) => id === restores) ? notice?.action : undefined;

  function act(): void {
    const { query } = tab.state;
    tab.dismissNotice();
    action?.act();
    if (tab.state.query !== query) editor.view.focus();
  }

  return (
    <div className="output-messages">
      {tab.link && <LinkBanner playground={playground} />}
      {wantsCluster && !cluster && <ClusterOffer playground={playground} />}
      {failure && (
        <div className={phase === 'idle' ? undefined : 'leaves-late'}>
          <QueryError controller={tab} editor={editor} failure={failure} />
        </div>
      )}
      <LoadStatus playground={playground} />
      {notice && (
        <Banner
          tone={notice.tone}
          actions={action && <Button onClick={firstClickOnly(act)}>{action.label}</Button>}
          onDismiss={() => tab.dismissNotice()}
        >
          {notice.text}
        </Banner>
      )}
      {answer && !failure && <Warnings controller={tab} editor={editor} answer={answer} />}
    </div>
  );
}
