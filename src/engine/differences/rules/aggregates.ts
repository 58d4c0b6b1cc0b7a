import { replacing } from '../../../common/errors.ts';
import { isInteger } from '../../../values/types.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import { boundAt } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { eachStage, optionOf, someRow } from '../matchers.ts';
import { outOfOrder, somePickIsNull, someRunningTotal, sortKeysOf, survivingRows } from '../planner/conditions.ts';
import type { AggregateCall } from '../planner/grouping.ts';
import {
  aggregatesInIndex,
  aggregatesOf,
  eachAggregate,
  groupValuesOf,
  keysOf,
  quantileOf,
} from '../planner/grouping.ts';
import { isComputed, isUsed } from '../planner/lineage.ts';
import { fieldsNamed, isPerRow, isPlainSort, nearest, optionText } from '../planner/pushdown.ts';

const PICKS = ['first', 'last', 'take'];

/** Returns what a cluster gives for a group without values, where that is not what the playground gives. */
function emptyResultOf(call: AggregateCall, query: InspectedQuery): string | undefined {
  const { name, stage, result } = call;
  if (!aggregatesInIndex(query, stage)) return name === 'distinct_count_approx' ? 'null' : undefined;
  if (name === 'take') return 'an empty array';
  return name === 'sum' || (quantileOf(call) !== undefined && isInteger(result.type)) ? '0' : undefined;
}

/** Whether nothing that a cluster must compute or filter stands between a stage's input and its aggregates. */
function readsInputDirectly(stage: BoundStage): boolean {
  return (
    stage.command === 'stats' &&
    optionText(stage, 'bucket_nullable') !== 'false' &&
    keysOf(stage).every(({ span }) => !span) &&
    aggregatesOf(stage).every(
      ({ name, argument }) => (!argument || argument.field) && !/^(avg|var_|stddev_)/.test(name),
    )
  );
}

/** Finds the `sort` or `reverse` that a cluster drops from before a stage, as if no aggregate could need it. */
function droppedSortOf(stage: BoundStage, query: InspectedQuery): BoundStage | undefined {
  const isPushedDown = aggregatesInIndex(query, stage);
  if (!isPushedDown && !readsInputDirectly(stage)) return undefined;
  const skips = (other: BoundStage): boolean =>
    isPerRow(other) && (isPushedDown || (other.traits.rows === 'keeps' && !isUsed(query, other)));
  const sort = nearest(stage, 'previous', skips);
  return sort && isPlainSort(sort) ? sort : undefined;
}

function sortIgnored({ stage, node, name, argument }: AggregateCall, query: InspectedQuery): RuleFinding | undefined {
  const sort = [...PICKS, 'list'].includes(name) ? droppedSortOf(stage, query) : undefined;
  if (!sort || !argument) return undefined;
  const isKey = keysOf(stage).some(({ subject, span }) => !span && subject === argument.value);
  if (sort.node.shape !== 'sort') return { at: node, when: !isKey };
  const { command, keys } = sort.node;
  const unsorted = nearest(sort, 'previous', isPlainSort)?.outputRows ?? sort.inputRows;
  return {
    at: node,
    when: outOfOrder(unsorted, sortKeysOf(sort), argument.value, groupValuesOf(stage)),
    ...replacing({ from: command.to, to: keys[0].from }, ' 1000000 '),
  };
}

function nullPicked({ stage, node, name, argument }: AggregateCall, query: InspectedQuery): RuleFinding | false {
  if (!argument || !PICKS.includes(name) || !aggregatesInIndex(query, stage)) return false;
  if (keysOf(stage).some(({ subject }) => subject === argument.value)) return false;
  if (name !== 'take') return { at: node, when: somePickIsNull(stage, argument.value, name === 'first' ? -1 : 1) };
  const [, count] = node.args;
  const reach = count?.kind === 'literal' ? Number(count.text) : 10;
  const when = someRunningTotal(
    stage,
    argument.value,
    () => 1,
    (rows, value) => rows <= reach && value === null,
  );
  return { at: node, when };
}

export const aggregateDifferences: readonly Difference[] = [
  {
    id: 'aggregate-of-nothing',
    effect: 'differs',
    cluster: 'For a group without values, a cluster can give 0 as its sum or percentile, which is null here.',
    advice: 'Count the values too, to tell such a group from the others.',
    sample: 'source=deliveries | stats sum(items) by depot',
    rule: eachAggregate((call, query) => {
      const { stage, node, name, result } = call;
      const filling = nearest(stage, 'next', (next) => next.command !== 'fillnull' && isPerRow(next));
      if (filling?.command === 'fillnull' && fieldsNamed(filling).some(({ value }) => value === result)) return false;
      const theirs = emptyResultOf(call, query);
      const ours = theirs === 'null' ? 0 : null;
      const cluster = `For a group without values, a cluster gives ${theirs} as this \`${name}\`, which is ${ours} here.`;
      return (
        theirs !== undefined && {
          at: node,
          cluster,
          when: someRow(survivingRows(stage, result), [result], (value) => value === ours),
        }
      );
    }),
  },
  {
    id: 'aggregate-ignores-sort',
    effect: 'differs',
    cluster:
      'A cluster ignores the sort before `first`, `last`, `take` or `list`, and reads the rows as they are stored.',
    advice: 'It keeps a sort that has a count, so give one that covers all the rows.',
    sample: 'source=accounts | sort - account_number | stats first(account_number)',
    rule: eachAggregate(sortIgnored),
  },
  {
    id: 'first-counts-nulls',
    effect: 'differs',
    cluster:
      'Here a cluster picks the rows for `first`, `last` or `take` without skipping those in which the field is null.',
    advice: 'Drop them first, with `where isnotnull(…)`.',
    sample: 'source=deliveries | where id >= 5 | stats first(items)',
    rule: eachAggregate(nullPicked),
  },
  {
    id: 'earliest-skips-nulls',
    effect: 'differs',
    cluster: 'Here a cluster takes `earliest` or `latest` only from the rows in which the field is not null.',
    advice: 'Drop the others first, with `where isnotnull(…)`, to get the same on both.',
    sample: 'source=deliveries | where id >= 5 | head 10 | stats earliest(items)',
    rule: eachAggregate(({ stage, node, name, argument }, query) => {
      if (!['earliest', 'latest'].includes(name) || !argument || aggregatesInIndex(query, stage)) return false;
      const time = node.args[1] ? boundAt(stage, node.args[1]) : stage.input.find('@timestamp');
      return (
        time && {
          at: node,
          when: somePickIsNull(stage, argument.value, name === 'earliest' ? -1 : 1, singleValued(time.value)),
        }
      );
    }),
  },
  {
    id: 'take-type',
    effect: 'refuses',
    cluster: 'A cluster refuses `take` of an IP address or an object.',
    advice: '`list` takes addresses.',
    sample: 'source=deliveries | stats take(scanner, 2)',
    rule: eachStage('stats', ['stats'], (stage) =>
      aggregatesOf(stage).map(
        ({ name, node, argument }) =>
          name === 'take' && ['ip', 'struct'].includes(argument?.type ?? '') && { at: node },
      ),
    ),
  },
  {
    id: 'take-time-text',
    effect: 'differs',
    cluster: "A cluster's `take` gives a time as the document wrote it, such as `2025-03-11T08:00:00.000Z`.",
    advice: '`list` writes times as results do.',
    sample: 'source=deliveries | stats take(@timestamp, 2)',
    rule: eachAggregate(
      ({ stage, node, name, argument }, query) =>
        name === 'take' &&
        argument?.type === 'timestamp' &&
        !isComputed(query, argument.value) &&
        aggregatesInIndex(query, stage) && { at: node },
    ),
  },
  {
    id: 'count-of-makeresults',
    effect: 'fails',
    cluster: 'A cluster fails to count the rows of `makeresults` if nothing reads a field of theirs.',
    advice: 'Count a field: `count(@timestamp)`.',
    sample: 'makeresults count=3 | stats count()',
    rule: eachStage('stats', ['stats'], (stage) => {
      const source =
        stage.expressions.length === 0 &&
        nearest(stage, 'previous', (other) => isPerRow(other) && other.traits.rows === 'keeps');
      return (
        source &&
        source.command === 'makeresults' &&
        !optionOf(source, 'data') && { at: stage.node.aggregates[0].value }
      );
    }),
  },
];
