import { Braces, ChartColumn, type LucideIcon, Table2, Waypoints } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { NoRows, TableView } from '../../results/table-view.tsx';
import { ViewTab } from '../../results/view-tab.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { onDemand } from '../../ui/on-demand.tsx';
import { useStore } from '../../ui/store.ts';
import { Waiting } from '../../ui/waiting.tsx';
import type { Highlight } from '../../worker/types.ts';
import type { Playground } from '../playground.ts';
import type { RunOutcome } from '../query/runner.ts';
import type { StepAnswer } from '../steps/stepper.ts';
import { useStepViews } from '../steps/use-step-views.ts';
import { ChartTab } from './chart-tab.tsx';
import { ExportMenu } from './export-menu.tsx';
import { ExportStatus } from './export-status.tsx';
import { Exporter } from './exporter.ts';
import { GraphTab } from './graph-tab.tsx';
import { HighlightPanel } from './highlight-panel.tsx';
import { Messages } from './messages.tsx';
import { Summary } from './summary.tsx';
import type { Tab } from './views.ts';
import '../../results/tabs.css';
import './output-pane.css';

const JsonView = onDemand(async () => (await import('../../results/json-view.tsx')).JsonView);

interface View {
  readonly name: Tab;
  readonly icon: LucideIcon;
  /** Stays mounted behind the other tabs, and so keeps its scroll position and selection. */
  readonly persistent?: true;
  render(answer: RunOutcome, playground: Playground, highlight: Highlight): ReactNode;
}

interface TableTabProps {
  readonly answer: RunOutcome | StepAnswer;
  readonly playground: Playground;
  readonly highlight: Highlight;
}

function TableTab({ answer, playground, highlight }: TableTabProps): ReactNode {
  const { cache } = answer;
  const steps = useStepViews(true);
  const empty = steps && (
    <steps.Emptied stepper={playground.stepper}>
      <NoRows />
    </steps.Emptied>
  );
  const changes = 'changes' in answer ? answer.changes : undefined;
  return <TableView key={cache.result.id} cache={cache} highlight={highlight} changes={changes} empty={empty} />;
}

const VIEWS: readonly View[] = [
  {
    name: 'Table',
    icon: Table2,
    persistent: true,
    render: (answer, playground, highlight) => (
      <TableTab answer={answer} playground={playground} highlight={highlight} />
    ),
  },
  {
    name: 'Chart',
    icon: ChartColumn,
    render: ({ cache }, { views }) => <ChartTab result={cache.result} views={views} />,
  },
  {
    name: 'Graph',
    icon: Waypoints,
    persistent: true,
    render: ({ cache }, playground) => <GraphTab playground={playground} traversals={cache.result.traversals} />,
  },
  {
    name: 'JSON',
    icon: Braces,
    render: ({ query, cache: { result } }, _, highlight) => (
      <JsonView key={result.id} result={result} query={query} highlight={highlight} />
    ),
  },
];

function NoResult({ playground }: { readonly playground: Playground }): ReactNode {
  const { phase, failure } = useStore(playground.runner);
  const { arriving } = useStore(playground.links);
  // The examples read the samples, which a cluster does not have.
  const other = useStore(playground.target).cluster ? 'preview an index' : 'pick one from Examples';
  return phase !== 'idle' ? (
    <Waiting title={arriving ? 'Opening the link' : 'Getting the rows'} />
  ) : (
    <EmptyState icon={<Table2 aria-hidden />} title="No result yet">
      {failure
        ? 'Mend what the message above names, and run the query again.'
        : `Write a query above and run it, or ${other}.`}
    </EmptyState>
  );
}

export function OutputPane({ playground }: { readonly playground: Playground }): ReactNode {
  const { answer: whole, failure, cancelled } = useStore(playground.runner);
  const answer = useStore(playground.stepper).shown ?? whole;
  const steps = useStepViews(whole !== undefined);
  const { views, highlighting } = playground;
  const { tab } = useStore(views);
  const [exporter] = useState(() => new Exporter());
  const { highlight } = useStore(highlighting);
  const searches = answer?.cache.result.searchesText;
  return (
    <section className="output stack" aria-label="Output">
      <Messages playground={playground} />
      <ExportStatus exporter={exporter} />
      {steps && <steps.StepBar playground={playground} />}
      <Tabs.Root className="stack grow" value={tab} onValueChange={(name) => views.openTab(name)}>
        <div className="output-bar bar">
          <Tabs.List className="output-tabs" aria-label="Views">
            {VIEWS.map(({ name, icon: Icon }) => (
              <ViewTab key={name} view={name}>
                <Icon aria-hidden />
                {name}
              </ViewTab>
            ))}
          </Tabs.List>
          <Summary playground={playground} answer={answer} />
          {searches && <HighlightPanel highlighting={highlighting} />}
          {answer && <ExportMenu exporter={exporter} result={answer.cache.result} />}
        </div>
        <div className="output-views" data-stale={Boolean(failure || cancelled) || undefined}>
          {VIEWS.map(({ name, persistent, render }) => (
            <Tabs.Content key={name} value={name} forceMount={persistent} tabIndex={-1} className="output-view">
              {answer ? (
                render(answer, playground, searches ? highlight : undefined)
              ) : (
                <NoResult playground={playground} />
              )}
            </Tabs.Content>
          ))}
        </div>
      </Tabs.Root>
    </section>
  );
}
