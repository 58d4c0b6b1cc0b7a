import type { BoundQuery } from '../../binder/query.ts';
import type { Field } from '../../binder/scope.ts';
import { inSomePart } from '../../expressions/linked.ts';

import { sourceOf } from '../source.ts';
import { Highlighter } from './highlighter.ts';
import { readHighlight } from './request.ts';

/**
 * Returns the columns of a query's result, with `_highlight` among them if the request asks for it and the rows can have it.
 */
export function withHighlights(
  { stages, traits }: Pick<BoundQuery, 'stages' | 'traits'>,
  highlight: unknown,
): { fields: readonly Field[]; highlighter?: Highlighter } {
  const rules = readHighlight(highlight);
  const fields = stages[stages.length - 1].plan.scope.visible;
  const source = sourceOf(stages[0].plan.scope);
  if (!source || !traits.keepsSourceRows) return { fields };
  const highlighter = new Highlighter(source, rules);
  if (rules.length === 0) return { fields, highlighter };
  // `_highlight` is the last column of the scan and of each projection, so fields that are computed later follow it.
  const { scope } = stages[traits.lastProjection].plan;
  const earlier = new Set(scope.fields.map(({ value }) => value));
  const position = fields.findLastIndex(({ value }) => inSomePart(value, (part) => earlier.has(part))) + 1;
  return { fields: fields.toSpliced(position, 0, { name: '_highlight', value: highlighter.column }), highlighter };
}
