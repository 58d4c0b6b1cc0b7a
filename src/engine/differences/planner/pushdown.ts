// Which commands a cluster hands to the index. The index and the planner's own operators do not always agree.

import { isOrdered, isTemporal } from '../../../values/types.ts';
import { nestedParentOf } from '../../binder/members.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundExpression, BoundStage, InspectedQuery } from '../bound.ts';
import { optionOf } from '../matchers.ts';
import { indexOf, isUsed, neededAfter, originOf } from './lineage.ts';

/** Returns the text of an option that is one word or number, in lower case. */
export function optionText(stage: BoundStage, name: string): string | undefined {
  const value = optionOf(stage, name)?.value;
  return (value?.kind === 'field' ? value.name : value && 'text' in value ? value.text : undefined)?.toLowerCase();
}

/** Finds the nearest stage in one direction that cannot be skipped. */
export function nearest(
  stage: BoundStage,
  link: 'previous' | 'next',
  skips: (other: BoundStage) => boolean,
): BoundStage | undefined {
  let other = stage[link];
  while (other && skips(other)) other = other[link];
  return other;
}

export const isScan = ({ node }: BoundStage): boolean =>
  node.shape === 'search' && node.relation.parts.every(({ kind }) => kind === 'dataset');

export const hasSubsearch = ({ expressions }: BoundStage): boolean =>
  expressions.some(({ node }) => ['subsearch', 'exists'].includes((node.kind === 'in' ? node.among : node).kind));

/** Whether a stage only puts the rows in order. */
export const isPlainSort = ({ node, command }: BoundStage): boolean =>
  command === 'reverse' || (node.shape === 'sort' && Number(node.count?.text ?? 0) <= 0);

export const hasReset = (stage: BoundStage): boolean =>
  Boolean(optionOf(stage, 'reset_before') ?? optionOf(stage, 'reset_after'));

/** Whether a cluster computes a `streamstats` by joining the rows with themselves, and not as a window. */
export function isSelfJoin(stage: BoundStage): boolean {
  const { node, command } = stage;
  if (command !== 'streamstats' || node.shape !== 'stats') return false;
  const isGlobal = Number(optionText(stage, 'window') ?? 0) > 0 && optionText(stage, 'global') !== 'false';
  return hasReset(stage) || (isGlobal && node.by.length > 0);
}

/** Whether a stage adds columns that hang on other rows, as window functions. */
export function isWindow(stage: BoundStage): boolean {
  const { command, expressions } = stage;
  if (command === 'bin') return !optionOf(stage, 'span') && !isTemporal(expressions[0].type);
  if (command === 'patterns') return stage.traits.rows === 'keeps' && optionText(stage, 'method') === 'brain';
  return ['eventstats', 'trendline'].includes(command) || (command === 'streamstats' && !isSelfJoin(stage));
}

/** Whether a stage only filters rows or computes columns, one row at a time. */
export function isPerRow(stage: BoundStage): boolean {
  const { command, traits } = stage;
  if (traits.isRowByRow) return !hasSubsearch(stage);
  return ['addtotals', 'bin', 'foreach', 'patterns'].includes(command) && traits.rows === 'keeps' && !isWindow(stage);
}

/** Whether the index can do all that comes before a stage, and so perhaps the stage too. */
export function readsIndex(query: InspectedQuery, stage: BoundStage): boolean {
  const isDropped = (other: BoundStage): boolean =>
    other.traits.rows !== 'filters' && (isWindow(other) || Boolean(other.traits.isRowByRow)) && !isUsed(query, other);
  const first = nearest(stage, 'previous', (other) => isPerRow(other) || isPlainSort(other) || isDropped(other));
  return first !== undefined && isScan(first);
}

/** Whether a column is a `text` field without a keyword, by which the index cannot group. */
export function isBareText(query: InspectedQuery, value: Expression): boolean {
  const index = indexOf(query, value);
  return index?.analyzed === true && !index.hasKeyword;
}

/** Lists the fields that a stage names, such as the keys of `dedup` or `sort`. */
export const fieldsNamed = ({ expressions }: BoundStage): BoundExpression[] => expressions.filter(({ field }) => field);

/** Whether the index can find the rows of a `dedup`, given input that it can produce. */
export const isIndexDedup = (query: InspectedQuery, stage: BoundStage): boolean =>
  optionText(stage, 'keepempty') !== 'true' &&
  optionText(stage, 'consecutive') !== 'true' &&
  fieldsNamed(stage).every(
    ({ value, field }) =>
      isOrdered(value.type) && !isBareText(query, value) && !nestedParentOf(field?.name ?? '', stage.input),
  );

/**
 * Whether a cluster hands a `dedup` to the index. It tries that even with a window's column among those to fetch,
 * unless a filter needs the window first, or sorted rows have no other key.
 */
export function dedupsInIndex(query: InspectedQuery, stage: BoundStage): boolean {
  if (!isIndexDedup(query, stage) || neededAfter(query, stage).length === 0) return false;
  if (readsIndex(query, stage)) return true;
  const isFetched = (other: BoundStage): boolean =>
    isPlainSort(other) ||
    (isPerRow(other) && other.traits.rows === 'keeps') ||
    (isWindow(other) && !(other.node.shape === 'stats' && other.command === 'streamstats' && other.node.by.length > 0));
  const isSorted = stage.previous !== undefined && isPlainSort(stage.previous);
  if (isSorted && fieldsNamed(stage).every(({ value }) => isFromWindow(query, value))) return false;
  const below = nearest(stage, 'previous', isFetched);
  return below?.next !== undefined && readsIndex(query, below.next);
}

/** Whether a column is a window's, or is computed from one. */
export function isFromWindow(query: InspectedQuery, column: Expression): boolean {
  const sources = new Set([column]);
  for (const value of sources) {
    const stage = originOf(query, value)?.stage;
    if (stage && isWindow(stage)) return true;
    if (stage && isPerRow(stage)) for (const read of fieldsNamed(stage)) sources.add(read.value);
  }
  return false;
}
