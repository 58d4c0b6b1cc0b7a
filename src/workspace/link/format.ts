import type { ControlValues } from '../../engine/settings/controls.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import type { ChartOptions } from '../../services/chart/options.ts';

/** See docs/sharing.md before changing any type here. */
export const LINK_VERSION = 1;

export const LINK_VIEWS = ['table', 'chart', 'graph', 'json'] as const;

export type LinkView = (typeof LINK_VIEWS)[number];

export type LinkSettings = Partial<ControlValues>;

/** As they are typed. An empty one has its default. */
export interface LinkHighlight {
  readonly on?: boolean;
  readonly fields?: string;
  readonly preTag?: string;
  readonly postTag?: string;
  readonly fragmentSize?: string;
}

export type LinkedDataset = { readonly name: string } & (
  | { readonly from: 'sample' }
  | { readonly from: 'url'; readonly url: string; readonly options: ReadOptions }
  | { readonly from: 'link'; readonly data: Blob; readonly fileName: string; readonly options: ReadOptions }
  /** It was left out, and the reader must have it. */
  | { readonly from: 'reader' }
);

/** What a link replays. Whatever it leaves out stays as the reader has it. */
export interface Link {
  readonly query: string;
  readonly datasets: readonly LinkedDataset[];
  readonly settings?: LinkSettings;
  readonly highlight?: LinkHighlight;
  readonly view?: LinkView;
  readonly chart?: ChartOptions;
}

/** Whether a URL's fragment, with its `#`, is meant as a link. Others name places in the page. */
export function isLink(fragment: string): boolean {
  return /^#(\w+=|v\d+$)/.test(fragment);
}
