import { Tabs } from 'radix-ui';
import { type CSSProperties, type ReactNode, useMemo } from 'react';
import { plural } from '../../common/wording.ts';
import { ChartView } from '../../results/chart/chart-view.tsx';
import { HEADER_HEIGHT, ROW_HEIGHT } from '../../results/geometry.ts';
import { GraphView } from '../../results/graph/graph-view.tsx';
import { JsonView } from '../../results/json-view.tsx';
import { TableView } from '../../results/table-view.tsx';
import { ViewTab } from '../../results/view-tab.tsx';
import { useStore } from '../../ui/store.ts';
import { LINK_VIEWS, type LinkView } from '../../workspace/link/format.ts';
import { toHighlight } from '../../workspace/link/request.ts';
import type { LiveExample, LiveExampleState } from './live-example.ts';
import '../../results/tabs.css';

const LABELS: Readonly<Record<LinkView, string>> = { table: 'Table', chart: 'Chart', graph: 'Graph', json: 'JSON' };
/** Half a row shows that there are more. */
const MAX_ROWS = 8.5;
const ROWS_OF_EMPTY_STATE = 5;

interface OutputProps {
  readonly example: LiveExample;
  readonly answer: NonNullable<LiveExampleState['answer']>;
}

export function Output({ example, answer: { query, cache } }: OutputProps): ReactNode {
  const state = useStore(example);
  const { result } = cache;
  const { id, total, traversals = [], searchesText } = result;
  const options = state.original?.highlight;
  const highlight = useMemo(() => (searchesText ? toHighlight(options) : undefined), [searchesText, options]);
  const offered = LINK_VIEWS.filter((view) => view !== 'graph' || traversals.length > 0);
  const view = offered.find((known) => known === (state.view ?? 'graph')) ?? 'table';
  const rows = total === 0 ? ROWS_OF_EMPTY_STATE : Math.min(total, MAX_ROWS);
  const size = { '--table-height': `${HEADER_HEIGHT + rows * ROW_HEIGHT}px` } as CSSProperties;
  const isStale = state.failure !== undefined || state.query.trim() !== query.trim();
  const views: Record<LinkView, ReactNode> = {
    table: <TableView key={id} cache={cache} highlight={highlight} />,
    chart: <ChartView fetchChart={result.chart} options={state.chart} onChange={(chart) => example.look({ chart })} />,
    graph: <GraphView traversals={traversals} onEdit={(fix) => example.edit(query, fix)} />,
    json: <JsonView key={id} result={result} query={query} highlight={highlight} />,
  };
  return (
    <Tabs.Root
      className="example-output"
      value={view}
      onValueChange={(view) => example.look({ view: view as LinkView })}
    >
      <div className="output-bar bar">
        <Tabs.List className="output-tabs" aria-label="Views">
          {offered.map((name) => (
            <ViewTab key={name} view={name}>
              {LABELS[name]}
            </ViewTab>
          ))}
        </Tabs.List>
        <span className="example-summary ellipsis grow muted" role="status">
          {plural(total, 'row')}
          {isStale && ', from the earlier query'}
        </span>
      </div>
      <div className="output-views" data-view={view} data-stale={state.failure && ''} style={size}>
        <Tabs.Content key={view} value={view} tabIndex={-1} className="output-view">
          {views[view]}
        </Tabs.Content>
      </div>
    </Tabs.Root>
  );
}
