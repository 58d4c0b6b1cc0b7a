import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteField } from '../../../language/names.ts';
import { isInteger, isNumeric, isOrdered, isTemporal } from '../../../values/types.ts';
import type { Finding } from '../../binder/inspector.ts';
import type { Field } from '../../binder/scope.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { SortOrder } from '../../operators/sort.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import { stagesAfter } from '../bound.ts';
import type { Difference } from '../difference.ts';
import { eachStage, textOf } from '../matchers.ts';
import { clusterColumns } from '../planner/column-order.ts';
import { sortKeysOf } from '../planner/conditions.ts';
import { indexOf, isComputed, isNeededAfter, neededAfter } from '../planner/lineage.ts';
import {
  dedupsInIndex,
  fieldsNamed,
  isFromWindow,
  isPerRow,
  isScan,
  nearest,
  optionText,
} from '../planner/pushdown.ts';

/** Rewrites a `dedup` by one key so that the index does not do it. */
function withoutIndex({ node }: BoundStage<Ast.CommandOf<'dedup'>>, query: InspectedQuery): Pick<Finding, 'fix'> {
  const [key, another] = node.fields;
  if (another) return {};
  return replacing(
    node,
    `where isnotnull(${textOf(query, key)}) | ${textOf(query, { from: node.from, to: key.to })} keepempty=true`,
  );
}

const INDEX_ADVICE = 'With `keepempty=true` the index does not do the dedup.';

/** Whether the result shows a stored field both under its own name and under another, of which the index fills only one. */
function hasCopy(value: Expression, stage: BoundStage): boolean {
  const shown = (stagesAfter(stage).at(-1) ?? stage).output.visible;
  const isKey = fieldsNamed(stage).some((key) => key.value === value);
  return !isKey && shown.filter((field) => field.value === value).length > 1;
}

/** Whether the index spoils a computed column that it fetches for `dedup`. */
function isSpoiled({ name, value }: Field, stage: BoundStage, query: InspectedQuery): boolean {
  if (indexOf(query, value)) return hasCopy(value, stage);
  if (!isOrdered(value.type) || isFromWindow(query, value)) return true;
  // The index reads a computed value as if it had the mapped type of its name.
  const mapped = nearest(stage, 'previous', (other) => !isScan(other))?.output.find(name)?.value.type;
  return (
    mapped !== undefined &&
    (mapped !== value.type || isTemporal(mapped)) &&
    !(isNumeric(mapped) && isInteger(value.type))
  );
}

function sortBefore(stage: BoundStage): BoundStage | undefined {
  const sort = nearest(stage, 'previous', (other) => isPerRow(other) || other.command === 'head');
  return sort?.command === 'sort' ? sort : undefined;
}

/**
 * Whether `dedup` sorts by the wrong columns. A cluster notes the positions of the sort's keys, then drops the columns
 * that nothing reads, and trusts the old positions if they still exist.
 */
function misreadsSort(stage: BoundStage, keys: readonly SortOrder[], query: InspectedQuery): boolean {
  const columns = clusterColumns(query, stage);
  const own = new Set([...keys, ...fieldsNamed(stage)].map(({ value }) => value));
  const kept = columns.filter((value) => value && (own.has(value) || isNeededAfter(query, stage, value)));
  const positions = keys.map(({ value }) => columns.indexOf(value));
  return positions.every((at) => at >= 0 && at < kept.length) && positions.some((at) => kept[at] !== columns[at]);
}

export const dedupDifferences: readonly Difference[] = [
  {
    id: 'dedup-computed-field',
    effect: 'fails',
    cluster:
      "A cluster's index does this dedup, and fails on or spoils some computed fields: copies, arrays, objects, the results of windows, and those that replace a stored time or a field of another type.",
    advice: INDEX_ADVICE,
    sample: 'source=accounts | eventstats max(age) as oldest | dedup gender | fields gender, oldest',
    rule: eachStage('dedup', ['dedup'], (stage, query) => {
      const spoiled =
        dedupsInIndex(query, stage) && neededAfter(query, stage).find((field) => isSpoiled(field, stage, query));
      if (!spoiled) return false;
      const cluster = `A cluster's index does this dedup, and fails on or spoils the field ${quoteField(spoiled.name)}.`;
      return { at: stage.node.command, cluster, ...withoutIndex(stage, query) };
    }),
  },
  {
    id: 'dedup-sort-key',
    effect: 'fails',
    cluster:
      "A cluster's index does this dedup. It fails after a sort by a `text` field, and ignores a sort by a computed one.",
    advice: INDEX_ADVICE,
    sample: 'source=deliveries | sort note, id | dedup depot | fields id',
    rule: eachStage('dedup', ['dedup'], (stage, query) => {
      const sort = sortBefore(stage);
      const isUnsortable = ({ value }: SortOrder): boolean =>
        indexOf(query, value)?.analyzed ?? isComputed(query, value);
      return (
        sort &&
        sortKeysOf(sort).some(isUnsortable) &&
        dedupsInIndex(query, stage) && { at: stage.node.command, ...withoutIndex(stage, query) }
      );
    }),
  },
  {
    id: 'dedup-before-appendpipe',
    effect: 'fails',
    cluster: 'A cluster fails on `appendpipe` after a sorted dedup.',
    advice: 'Use `append` with a subsearch of its own.',
    sample: 'source=accounts | sort - age | dedup gender | fields gender, age | appendpipe [ where age > 40 ]',
    rule: eachStage('dedup', ['dedup'], (stage) => {
      const next = sortBefore(stage) && nearest(stage, 'next', isPerRow);
      return next?.command === 'appendpipe' && { at: next.node.command };
    }),
  },
  {
    id: 'dedup-misreads-sort',
    effect: 'fails',
    cluster:
      'With these fields, a cluster takes another one for the key of the sort before dedup, and then fails or keeps other rows.',
    advice: 'Choose the fields before the sort, with `fields`.',
    sample: 'source=weblogs | sort - latency_ms | dedup service | fields service, latency_ms, url, geo.city, message',
    rule: eachStage('dedup', ['dedup'], (stage, query) => {
      const sort = sortBefore(stage);
      if (!sort || optionText(stage, 'consecutive') === 'true' || optionText(stage, 'keepempty') === 'true')
        return false;
      return misreadsSort(stage, sortKeysOf(sort), query) && { at: stage.node.command, ...withoutIndex(stage, query) };
    }),
  },
];
