// Traces what a command reads back to the stored fields, for the differences that come from a mapping.
import type { Range } from '../../common/errors.ts';
import type { Expression } from '../expressions/expression.ts';
import { type IndexRead, indexReadOf } from '../search/index-reads.ts';
import type { IndexedField } from '../search/query.ts';
import { originOf } from '../search/source.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from './bound.ts';

export const isInside = (inner: Range, outer: Range): boolean => inner.from >= outer.from && inner.to <= outer.to;

export const indexReadIn = ({ node, traits, input }: BoundStage): IndexRead | undefined =>
  indexReadOf(node, traits, input);

/** A place at which a command reads a keyword that leaves out long values, or a field that was computed from one. */
export interface LimitedRead {
  readonly site: BoundExpression;
  readonly keyword: IndexedField;
}

/** Finds the limited keywords that each stage reads. */
export function limitedReads({ stages }: InspectedQuery): Map<BoundStage, LimitedRead[]> {
  const computedFrom = new Map<Expression, IndexedField[]>();
  const keywordsOf = (value: Expression): IndexedField[] => {
    const keyword = originOf(value)?.keyword;
    return keyword?.ignoreAbove === undefined ? (computedFrom.get(value) ?? []) : [keyword];
  };
  const found = new Map<BoundStage, LimitedRead[]>();
  for (const stage of stages) {
    const { node, expressions, input, output } = stage;
    const readsIn = (range: Range): LimitedRead[] =>
      expressions
        .filter((site) => site.field && isInside(site.node, range))
        .flatMap((site) => keywordsOf(site.value).map((keyword) => ({ site, keyword })));
    if (!expressions.some((site) => site.field && keywordsOf(site.value).length > 0)) continue;
    for (const { name, value } of output.fields) {
      if (value.isColumnRef || input.find(name)?.value === value || computedFrom.has(value)) continue;
      const assignment =
        node.shape === 'eval' &&
        node.assignments.findLast(({ target }) => target.kind === 'field' && target.name === name);
      computedFrom.set(value, [
        ...new Set(readsIn(assignment ? assignment.value : node).map(({ keyword }) => keyword)),
      ]);
    }
    found.set(stage, readsIn(node));
  }
  return found;
}
