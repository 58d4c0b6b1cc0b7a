import { toPplError } from '../../common/errors.ts';
import { readHighlight } from '../../engine/search/highlight/request.ts';
import { Store } from '../../ui/store.ts';
import type { Highlight } from '../../worker/types.ts';
import { toHighlight } from '../../workspace/link/request.ts';

/** The options as they are typed. An empty one has its default. */
interface HighlightOptions {
  readonly on: boolean;
  readonly fields: string;
  readonly preTag: string;
  readonly postTag: string;
  readonly fragmentSize: string;
}

interface HighlightingState {
  readonly options: HighlightOptions;
  /** The `highlight` of the request, from the last options that were valid. Absent when it is off. */
  readonly highlight?: Highlight;
  readonly problem?: string;
}

export const DEFAULT_HIGHLIGHT: HighlightOptions = { on: true, fields: '', preTag: '', postTag: '', fragmentSize: '' };

/** How the page highlights what a search found. */
export class Highlighting extends Store<HighlightingState> {
  constructor() {
    super({ options: DEFAULT_HIGHLIGHT, highlight: toHighlight(DEFAULT_HIGHLIGHT) });
  }

  change(changes: Partial<HighlightOptions>): void {
    const options = { ...this.state.options, ...changes };
    const highlight = toHighlight(options);
    try {
      readHighlight(highlight);
      this.update({ options, highlight, problem: undefined });
    } catch (error) {
      this.update({ options, problem: toPplError(error).message });
    }
  }
}
