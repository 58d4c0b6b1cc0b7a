// The examples that a first visit needs. The others load with their menu.
import { pipeline } from './pipeline.ts';

export interface Example {
  readonly title: string;
  readonly query: string;
  /** The tab that shows it best. */
  readonly view: 'table' | 'chart' | 'graph';
}

const shownAs =
  (view: Example['view']) =>
  (title: string, ...stages: string[]): Example => ({ title, query: pipeline(...stages), view });
export const [table, chart, graph] = [shownAs('table'), shownAs('chart'), shownAs('graph')];

/** What the Graph tab offers when it has nothing to draw. */
export const graphExample = graph(
  'Where can each traveler fly?',
  'source=travelers',
  'graphLookup airports start=nearestAirport edge=connects-->airport maxDepth=3 supportArray=true as reachable',
);

/** The query of a first visit. */
export const firstExample = table(
  'Failed requests, newest first',
  'source=weblogs',
  'where status >= 400',
  'fields @timestamp, service, url, status, latency_ms, message',
  'sort - @timestamp',
);
