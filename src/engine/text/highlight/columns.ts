import type { Stage } from '../../bind/plan.ts';
import type { Field } from '../../bind/scope.ts';
import { keepsRows } from '../search/placement.ts';
import { sourceOf } from '../search/source.ts';
import { Highlighter } from './highlighter.ts';
import type { HighlightRule } from './request.ts';

/** The columns of a query's result, with `_highlight` among them if there are rules and the rows can have it. */
export function withHighlights(
  stages: readonly Stage[],
  rules: readonly HighlightRule[],
): { fields: readonly Field[]; highlighter?: Highlighter } {
  const fields = stages[stages.length - 1].plan.scope.visible;
  const source = sourceOf(stages[0].plan.scope);
  if (!source || !keepsRows(stages.map(({ command }) => command))) return { fields };
  const highlighter = new Highlighter(source, rules);
  if (rules.length === 0) return { fields, highlighter };
  // It is the last column of the scan and of each projection, so fields that are computed later follow it.
  const { scope } = (stages.findLast(({ command }) => command === 'fields' || command === 'table') ?? stages[0]).plan;
  const earlier = new Set(scope.fields.map(({ value }) => value));
  const place = fields.findLastIndex(({ value }) => earlier.has(value)) + 1;
  return { fields: fields.toSpliced(place, 0, { name: '_highlight', value: highlighter.column }), highlighter };
}
