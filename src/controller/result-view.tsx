import { Braces, ChartColumn, type LucideIcon, Table2, Waypoints } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { CSSProperties, ReactNode } from 'react';
import type { Fix } from '../common/errors.ts';
import { TableView } from '../results/table-view.tsx';
import { ViewTab } from '../results/view-tab.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { useSelected } from '../ui/store.ts';
import type { ViewName } from '../workspace/view-state.ts';
import { VIEW_NAMES } from '../workspace/view-state.ts';
import type { QueryController } from './query-controller.ts';
import type { RunOutcome } from './runner.ts';
import type { StepAnswer } from './stepper.ts';
import '../results/tabs.css';

const ChartView = onDemand(async () => (await import('../results/chart/chart-view.tsx')).ChartView);
const GraphView = onDemand(async () => (await import('../results/graph/graph-view.tsx')).GraphView);
const PlanView = onDemand(async () => (await import('../results/plan-view.tsx')).PlanView);
const JsonView = onDemand(async () => (await import('../results/json-view.tsx')).JsonView);

const TABS: Readonly<Record<ViewName, { readonly label: string; readonly icon: LucideIcon }>> = {
  table: { label: 'Table', icon: Table2 },
  chart: { label: 'Chart', icon: ChartColumn },
  graph: { label: 'Graph', icon: Waypoints },
  json: { label: 'JSON', icon: Braces },
};
/** These stay mounted behind the other tabs, and so keep their scroll position and selection. */
const PERSISTENT: readonly ViewName[] = ['table', 'graph'];
const NO_CHOICES = {};

interface ResultViewProps {
  readonly controller: QueryController;
  /** Makes an edit to the query that gave the result, and runs the outcome. */
  readonly onEdit: (query: string, edit: Fix) => void;
  /** What stands beside the tabs. */
  readonly children: ReactNode;
  readonly noResult?: ReactNode;
  readonly noRows?: ReactNode;
  /** Without it, a result that follows no links has no Graph tab. */
  readonly noGraph?: ReactNode;
  /** For a small space: the tabs have no icons, and only the open view is mounted. */
  readonly isCompact?: boolean;
  readonly className: string;
  readonly viewStyle?: CSSProperties;
}

/** The answer on screen: that of the open step, or else of the whole query. */
export function useShownAnswer({ runner, stepper }: QueryController): RunOutcome | StepAnswer | undefined {
  const whole = useSelected(runner, ({ answer }) => answer);
  return useSelected(stepper, ({ shown }) => shown) ?? whole;
}

/** A controller's result as a table, a chart, a graph or JSON. Give it a `key` that changes with the controller. */
export function ResultView(props: ResultViewProps): ReactNode {
  const { controller, onEdit, children, noResult, noRows, noGraph, isCompact, className, viewStyle } = props;
  const answer = useShownAnswer(controller);
  const isStale = useSelected(controller.runner, ({ failure, cancelled }) => Boolean(failure || cancelled));
  const { view: chosen, chart = NO_CHOICES, graph = NO_CHOICES } = useSelected(controller, ({ view }) => view);
  const requested = useSelected(controller, ({ highlight }) => highlight);
  const hasGraph = Boolean(answer?.cache.result.traversals?.length);
  const offered = VIEW_NAMES.filter((name) => name !== 'graph' || hasGraph || noGraph);
  const view = offered.find((name) => name === chosen) ?? 'table';

  function render(name: ViewName): ReactNode {
    if (!answer) return noResult;
    const { query, cache } = answer;
    const { result } = cache;
    const highlight = result.searchesText ? requested : undefined;
    switch (name) {
      case 'table': {
        if (result.plans) return <PlanView plans={result.plans} />;
        const changes = 'changes' in answer ? answer.changes : undefined;
        return (
          <TableView key={JSON.stringify(result.schema)} {...{ query, cache, highlight, changes }} empty={noRows} />
        );
      }
      case 'chart':
        return <ChartView fetchChart={result.chart} options={chart} onChange={(chart) => controller.look({ chart })} />;
      case 'graph':
        if (!result.traversals?.length) return noGraph;
        return (
          <GraphView
            traversals={result.traversals}
            choices={graph}
            onChoose={(graph) => controller.look({ graph })}
            onEdit={(edit) => onEdit(query, edit)}
          />
        );
      case 'json':
        return <JsonView key={result.id} {...{ result, query, highlight }} />;
    }
  }

  return (
    <Tabs.Root className={className} value={view} onValueChange={(name) => controller.look({ view: name as ViewName })}>
      <div className="output-bar bar">
        <Tabs.List className="output-tabs" aria-label="Views">
          {offered.map((name) => {
            const { label, icon: Icon } = TABS[name];
            return (
              <ViewTab key={name} view={name}>
                {!isCompact && <Icon aria-hidden />}
                {label}
              </ViewTab>
            );
          })}
        </Tabs.List>
        {children}
      </div>
      <div className="output-views" data-view={view} data-stale={isStale || undefined} style={viewStyle}>
        {(isCompact ? [view] : offered).map((name) => (
          <Tabs.Content
            key={name}
            value={name}
            forceMount={PERSISTENT.includes(name) || undefined}
            tabIndex={-1}
            className="output-view"
          >
            {render(name)}
          </Tabs.Content>
        ))}
      </div>
    </Tabs.Root>
  );
}
