import { toPplError } from '../../common/errors.ts';
import { readHighlight } from '../../engine/text/highlight/request.ts';
import { Store } from '../../ui/store.ts';
import type { Highlight } from '../../worker/types.ts';

/** The options as they are typed. An empty one has its default. */
export interface HighlightOptions {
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

/** The short form when it says enough. */
function toHighlight({ on, fields, preTag, postTag, fragmentSize }: HighlightOptions): Highlight {
  if (!on) return undefined;
  const named = fields.split(',').flatMap((name) => name.trim() || []);
  const names = named.length > 0 ? [...new Set(named)] : ['*'];
  const rest = {
    ...(preTag && { pre_tags: [preTag] }),
    ...(postTag && { post_tags: [postTag] }),
    ...(fragmentSize.trim() && { fragment_size: Number(fragmentSize) }),
  };
  if (Object.keys(rest).length === 0) return names;
  return { fields: Object.fromEntries(names.map((name) => [name, {}])), ...rest };
}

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
