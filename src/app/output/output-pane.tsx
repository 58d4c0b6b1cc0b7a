import { Table2, Waypoints } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Fix } from '../../common/errors.ts';
import { ResultView, useShownAnswer } from '../../controller/result-view.tsx';
import { graphExample } from '../../learn/first-examples.ts';
import { NoRows } from '../../results/table-view.tsx';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { useStore } from '../../ui/store.ts';
import { Waiting } from '../../ui/waiting.tsx';
import type { Playground } from '../playground.ts';
import { useEditor } from '../query/page-editor.ts';
import { useStepViews } from '../steps/use-step-views.ts';
import type { QueryTab } from '../tabs/query-tab.ts';
import type { QueryTabs } from '../tabs/query-tabs.ts';
import { useActiveTab } from '../tabs/use-active-tab.ts';
import { ExportMenu } from './export-menu.tsx';
import { ExportStatus } from './export-status.tsx';
import { Exporter } from './exporter.ts';
import { HighlightPanel } from './highlight-panel.tsx';
import { Messages } from './messages.tsx';
import { Summary } from './summary.tsx';

import './output-pane.css';

function NoResult({ playground, tab }: { readonly playground: Playground; readonly tab: QueryTab }): ReactNode {
  const { phase, failure } = useStore(tab.runner);
  const { arriving } = useStore(playground.links);
  const { isRestored } = useStore(playground.tabs);
  // The examples read the samples, which a cluster does not have.
  const other = useStore(playground.target).cluster ? 'preview an index' : 'pick one from Examples';
  return phase !== 'idle' || arriving || !isRestored ? (
    <Waiting title={arriving ? 'Opening the link' : 'Getting the rows'} />
  ) : (
    <EmptyState icon={<Table2 aria-hidden />} title="No result yet">
      {failure
        ? 'Mend what the message above names, and run the query again.'
        : `Write a query above and run it, or ${other}.`}
    </EmptyState>
  );
}

function NoGraph({ tabs }: { readonly tabs: QueryTabs }): ReactNode {
  return (
    <EmptyState
      icon={<Waypoints aria-hidden />}
      title="This query follows no links"
      action={<Button onClick={() => tabs.offer(graphExample.query)}>Show an example</Button>}
    >
      Add a <code>graphLookup</code> command to walk a hierarchy or a network, and its search is drawn here.
    </EmptyState>
  );
}

export function OutputPane({ playground }: { readonly playground: Playground }): ReactNode {
  const tab = useActiveTab(playground);
  const editor = useEditor();
  const answer = useShownAnswer(tab);
  const steps = useStepViews(answer !== undefined);
  const [exporter] = useState(() => new Exporter());
  const noRows = steps && (
    <steps.Emptied stepper={tab.stepper}>
      <NoRows />
    </steps.Emptied>
  );

  /** An edit's offsets hold only for the query that was run, which the editor may no longer have. */
  function onEdit(query: string, edit: Fix): void {
    if (tab.state.query.startsWith(query)) editor.edit(edit);
    else playground.tabs.offer(query.slice(0, edit.from) + edit.insert + query.slice(edit.to));
  }

  return (
    <section className="output stack" aria-label="Output">
      <Messages playground={playground} tab={tab} />
      <ExportStatus exporter={exporter} />
      {steps && <steps.StepBar stepper={tab.stepper} />}
      <ResultView
        key={tab.key}
        controller={tab}
        className="stack grow"
        onEdit={onEdit}
        noResult={<NoResult playground={playground} tab={tab} />}
        noRows={noRows}
        noGraph={<NoGraph tabs={playground.tabs} />}
      >
        <Summary tab={tab} answer={answer} />
        {answer?.cache.result.searchesText && <HighlightPanel controller={tab} />}
        {answer && <ExportMenu exporter={exporter} result={answer.cache.result} />}
      </ResultView>
    </section>
  );
}
