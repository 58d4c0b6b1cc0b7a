// The highlight options as the page holds them and a link carries them, in the terms of a request.

import type { Highlight } from '../../worker/types.ts';
import type { HighlightOptions } from '../view-state.ts';

/** Converts the options to a request's `highlight`, in its short form when that says enough. */
export function toHighlight(options: HighlightOptions = {}): Highlight {
  const { on = true, fields = '', preTag, postTag, fragmentSize = '' } = options;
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
