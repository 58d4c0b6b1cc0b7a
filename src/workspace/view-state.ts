import type { ChartOptions } from '../services/chart/options.ts';

export const VIEW_NAMES = ['table', 'chart', 'graph', 'json'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** The highlight options as they are typed. An empty one has its default. */
export interface HighlightOptions {
  readonly on?: boolean;
  readonly fields?: string;
  readonly preTag?: string;
  readonly postTag?: string;
  readonly fragmentSize?: string;
}

export const GRAPH_LAYOUTS = ['layers', 'force'] as const;

/** What the user has chosen in the graph view. What is left out is chosen from the result. */
export interface GraphChoices {
  /** Which of the query's graphLookups is drawn, from 0. */
  readonly traversal?: number;
  /** The id of the source row whose search is drawn. */
  readonly source?: number;
  readonly layout?: (typeof GRAPH_LAYOUTS)[number];
  readonly labelField?: string;
}

/** How a result is looked at. It is plain data, and is stored with a tab and carried by a link. */
export interface ViewState {
  readonly view?: ViewName;
  readonly chart?: ChartOptions;
  readonly graph?: GraphChoices;
  readonly highlight?: HighlightOptions;
  /** The stage, from 0, whose rows are shown in place of the result. */
  readonly step?: number;
  /** Whether the query was last run on a cluster. It never says on which. */
  readonly onCluster?: true;
}
