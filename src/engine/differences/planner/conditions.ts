// Conditions that hang on more than one row.

import { valueAt } from '../../../columnar/vector.ts';
import { isOrdered } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { comparatorFor } from '../../../values/value.ts';
import type { Batch } from '../../exec/batch.ts';
import type { Expression } from '../../expressions/expression.ts';
import { sortValueOf } from '../../expressions/multi-valued.ts';
import { Grouper } from '../../kernels/hash/grouper.ts';
import type { SortOrder } from '../../operators/sort.ts';
import type { BoundStage } from '../bound.ts';
import { boundAt } from '../bound.ts';
import type { RowCondition } from '../difference.ts';
import type { RowTap } from '../row-tap.ts';
import { groupValuesOf } from './grouping.ts';
import { fieldsNamed } from './pushdown.ts';

/**
 * Finds the rows of a stage that get as far as the result, or as a command that makes new rows of them. A filter that
 * reads `value` ends the search, since it can keep other rows on a cluster, unless it asks only for great values.
 */
export function survivingRows(stage: BoundStage, value?: Expression): RowTap {
  const carries = (next: BoundStage): boolean => {
    const { node, traits } = next;
    if (!['keeps', 'filters', 'limits', 'dropsNulls'].includes(traits.rows)) return false;
    const wantsGreat =
      node.shape === 'where' && node.condition.kind === 'comparison' && node.condition.operator === '>';
    return traits.rows === 'keeps' || wantsGreat || fieldsNamed(next).every((read) => read.value !== value);
  };
  let last = stage;
  while (last.next && carries(last.next)) last = last.next;
  return last.outputRows;
}

function comparatorOf(keys: readonly SortOrder[]): (a: readonly Value[], b: readonly Value[]) => number {
  const comparators = keys.map(({ value }) => comparatorFor(value.type));
  return (a, b) => {
    for (const [key, { descending }] of keys.entries()) {
      const [x, y] = [a[key], b[key]];
      const order = x === null || y === null ? Number(y === null) - Number(x === null) : comparators[key](x, y);
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  };
}

/** Makes a function that numbers the groups of a batch's rows, in the same way across batches. */
function groupNumbering(keys: readonly Expression[]): (batch: Batch) => Int32Array {
  let grouper: Grouper | undefined;
  return (batch) => {
    grouper ??= new Grouper(keys.length);
    return grouper.assign(
      keys.map((key) => key.evaluate(batch)),
      batch.length,
    );
  };
}

/** Makes the condition that sorting by `keys` would change the sequence of `subject`'s values in some group. */
export function outOfOrder(
  rows: RowTap,
  keys: readonly SortOrder[],
  subject: Expression,
  groupKeys: readonly Expression[] = [],
): RowCondition {
  const compare = comparatorOf(keys);
  const groupsOf = groupNumbering(groupKeys);
  const values = [...keys.map(({ value, descending }) => sortValueOf(value, descending)), subject];
  const latest = new Map<number, Value[]>();
  return {
    rows,
    test(batch) {
      const vectors = values.map((value) => value.evaluate(batch));
      for (const [row, group] of groupsOf(batch).entries()) {
        const [previous, current] = [latest.get(group), vectors.map((vector) => valueAt(vector, row))];
        if (previous && previous.at(-1) !== current.at(-1) && compare(previous, current) > 0) return true;
        latest.set(group, current);
      }
      return false;
    },
  };
}

/**
 * Makes the condition that a test passes for some row of a stage's input. It gets the row's value, and the total of
 * `weigh` over its group so far, with that row.
 */
export function someRunningTotal(
  stage: BoundStage,
  value: Expression,
  weigh: (value: Value) => number,
  test: (total: number, value: Value) => boolean,
): RowCondition {
  const groupsOf = groupNumbering(groupValuesOf(stage));
  const totals: number[] = [];
  return {
    rows: stage.inputRows,
    test(batch) {
      const [groups, vector] = [groupsOf(batch), value.evaluate(batch)];
      for (let row = 0; row < batch.length; row++) {
        const [group, one] = [groups[row], valueAt(vector, row)];
        while (totals.length <= group) totals.push(0);
        totals[group] += weigh(one);
        if (test(totals[group], one)) return true;
      }
      return false;
    },
  };
}

/** Makes the condition that more than `count` rows pass. */
export function moreRowsThan(rows: RowTap, count: number): RowCondition {
  let seen = 0;
  return {
    rows,
    test(batch) {
      seen += batch.length;
      return seen > count;
    },
  };
}

/** Lists the keys of a `sort`. */
export function sortKeysOf(stage: BoundStage): SortOrder[] {
  if (stage.node.shape !== 'sort') return [];
  return stage.node.keys.flatMap(({ value, descending }) => {
    const field = boundAt(stage, value.kind === 'call' ? value.args[0] : value);
    return field && isOrdered(field.type) ? { value: field.value, descending } : [];
  });
}

/**
 * Makes the condition that a group has values, and yet a null in the row that an aggregate picks: its first (-1) or
 * last (1) row, by `time` or else by position. The rows so far are taken for all, at the end of each batch.
 */
export function somePickIsNull(stage: BoundStage, value: Expression, sign: 1 | -1, time?: Expression): RowCondition {
  const groupsOf = groupNumbering(groupValuesOf(stage));
  const compare = comparatorFor('timestamp');
  const picks = new Map<number, { moment: Value; isNull: boolean }>();
  const withValues = new Set<number>();
  return {
    rows: stage.inputRows,
    test(batch) {
      const [groups, values, moments] = [groupsOf(batch), value.evaluate(batch), time?.evaluate(batch)];
      for (const [row, group] of groups.entries()) {
        const [isNull, moment, pick] = [
          valueAt(values, row) === null,
          moments ? valueAt(moments, row) : 0,
          picks.get(group),
        ];
        if (!isNull) withValues.add(group);
        if (moment !== null && (!pick || (moments ? sign * compare(moment, pick.moment) : sign) > 0))
          picks.set(group, { moment, isNull });
      }
      return groups.some((group) => picks.get(group)?.isNull && withValues.has(group));
    },
  };
}
