import type { ControlValues } from '../../engine/settings/controls.ts';
import type { ReadOptions } from '../../ingest/read-options.ts';
import type { ViewState } from '../view-state.ts';

/** The newest version of links. See docs/sharing.md before changing any type here. */
export const LINK_VERSION = 2;

export type LinkSettings = Partial<ControlValues>;

export type LinkedDataset = { readonly name: string } & (
  | { readonly from: 'sample' }
  | { readonly from: 'url'; readonly url: string; readonly options: ReadOptions }
  | { readonly from: 'link'; readonly data: Blob; readonly fileName: string; readonly options: ReadOptions }
  /** It was left out, and the reader must have it. */
  | { readonly from: 'reader' }
);

/** What a link replays. Whatever it leaves out stays as the reader has it. */
export interface Link extends ViewState {
  readonly query: string;
  readonly datasets: readonly LinkedDataset[];
  readonly settings?: LinkSettings;
}

/** Whether a URL's fragment, with its `#`, is meant as a link. Others name places in the page. */
export function isLink(fragment: string): boolean {
  return /^#(\w+=|v\d+$)/.test(fragment);
}
