import { replacing } from '../../../common/errors.ts';
import { isTemporal } from '../../../values/types.ts';
import { assignedValue, rangedFieldOf } from '../../binder/named-ranges.ts';
import type { Expression } from '../../expressions/expression.ts';
import type { BoundStage, InspectedQuery } from '../bound.ts';
import { boundAt } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachStage, someNull } from '../matchers.ts';
import type { Key } from '../planner/grouping.ts';
import {
  aggregatesInIndex,
  eachAggregate,
  eachKey,
  GROUPING,
  isRankedSeries,
  keysOf,
  WINDOWING,
} from '../planner/grouping.ts';
import { indexOf, isComputed, originOf } from '../planner/lineage.ts';
import { isIndexDedup, nearest, optionText, readsIndex } from '../planner/pushdown.ts';

const METADATA_KEYS = ['_id', '_index', '_uid', '_score', '_maxscore', '_sort', '_routing'];

/** Whether the index computes a stage's groups or its distinct rows. */
const groupsInIndex = (query: InspectedQuery, stage: BoundStage): boolean =>
  stage.command === 'dedup' ? isIndexDedup(query, stage) && readsIndex(query, stage) : aggregatesInIndex(query, stage);

/** Whether a value is a time that the index must compute with a script. */
const isComputedTime = (query: InspectedQuery, value: Expression): boolean =>
  isTemporal(value.type) && !value.deferredKey && isComputed(query, value);

/** Whether a stage leaves out the rows in which a key is null. */
const dropsNullKey = (stage: BoundStage, key: Key): boolean =>
  stage.command === 'chart' ? keysOf(stage)[0].node === key.node : optionText(stage, 'bucket_nullable') === 'false';

/** Checks a key that an `eval` has made by sorting a stored number into named ranges. */
function groupedByRanges({ node, subject }: Key, stage: BoundStage, query: InspectedQuery): RuleFinding | false {
  const origin = originOf(query, subject);
  const choice = origin && assignedValue([origin.stage.node], origin.field.name);
  const name = choice && rangedFieldOf(choice);
  const number = name && boundAt(origin.stage, name)?.value;
  if (choice?.kind !== 'call' || !number || !indexOf(query, number) || !aggregatesInIndex(query, stage)) return false;
  // One range with two ends leaves two stretches for the `else`.
  const splitsElse = choice.args[0].kind === 'logical' && choice.args.length <= 3;
  return {
    at: node,
    when: splitsElse || someNull(stage.inputRows, number, subject),
  };
}

export const groupKeyDifferences: readonly Difference[] = [
  {
    id: 'group-by-metadata',
    effect: 'fails',
    cluster: 'A cluster cannot group by a metadata field such as `_index`.',
    advice: 'Copy it first, as in `eval origin = _index`, and group by the copy.',
    sample: 'source=accounts | stats count() by _index',
    rule: eachKey(
      ({ node, name, span }) => !span && METADATA_KEYS.includes(name) && { at: node },
      [...GROUPING, ...WINDOWING],
    ),
  },
  {
    id: 'group-by-object',
    effect: 'differs',
    cluster: 'To a cluster, an object is null as a group key.',
    advice: 'Group by its members.',
    sample: 'source=weblogs | stats count() by geo',
    rule: eachKey(
      ({ node, subject }, stage, query) =>
        subject.type === 'struct' &&
        !isComputed(query, subject) &&
        !isRankedSeries(stage, node) &&
        aggregatesInIndex(query, stage) && { at: node },
    ),
  },
  {
    id: 'group-by-computed-time',
    effect: 'fails',
    cluster: 'A cluster fails to group or aggregate by a computed time that is null in some row.',
    advice: 'Drop those rows before you compute it, with `where isnotnull(…)`.',
    sample: 'source=deliveries | bin delivered span=1d | stats count() by delivered',
    rule: allOf(
      eachKey(
        ({ node, subject }, stage, query) =>
          isComputedTime(query, subject) &&
          groupsInIndex(query, stage) && { at: node, when: someNull(stage.inputRows, subject) },
        [...GROUPING, 'dedup', 'top', 'rare'],
      ),
      eachAggregate(
        ({ stage, node, name, argument }, query) =>
          ['min', 'max'].includes(name) &&
          argument &&
          isComputedTime(query, argument.value) &&
          aggregatesInIndex(query, stage) && { at: node, when: someNull(stage.inputRows, argument.value) },
        ['stats'],
      ),
    ),
  },
  {
    id: 'group-by-member-null',
    effect: 'differs',
    cluster: 'A cluster keeps the rows in which this member is null, as a group of their own.',
    advice: 'Copy the member into a field with `eval` first.',
    sample: 'source=deliveries | spath input=manifest output=doc | chart count() over doc.kind by state',
    rule: eachKey(
      (key, stage, query) =>
        key.name.includes('.') &&
        !stage.input.fields.some(({ value }) => value === key.subject) &&
        (!aggregatesInIndex(query, stage) || (stage.command === 'chart' && keysOf(stage).length > 1)) &&
        dropsNullKey(stage, key) && { at: key.node, when: someNull(stage.inputRows, key.subject) },
    ),
  },
  {
    id: 'time-bins-need-index',
    effect: 'refuses',
    errorCode: 'ARGUMENT',
    cluster:
      'A cluster can cut times into a number of `bins` only if its index does the grouping, which the commands before this one prevent.',
    advice: 'Use `span` in its place.',
    sample: 'source=weblogs | head 500 | bin @timestamp bins=4 | stats count() by @timestamp',
    rule: eachKey(({ node, subject }, stage, query) => {
      if (!subject.deferredKey) return false;
      const binning = originOf(query, subject)?.stage;
      const isFiltered =
        nearest(stage, 'previous', (other) => other !== binning && other.traits.rows === 'keeps') !== binning;
      const hasSeries = stage.command === 'chart' && keysOf(stage).length > 1;
      return (
        (isFiltered ||
          hasSeries ||
          isComputed(query, subject.deferredKey.source) ||
          !aggregatesInIndex(query, stage)) && { at: node }
      );
    }),
  },
  {
    id: 'group-by-ranges',
    effect: 'differs',
    cluster:
      'A cluster turns this key into ranges of one field. It then leaves out the rows in which that is null, calls a missing `else` "null", and can show `else` twice.',
    advice: 'It does so only if all the tests are `<` or `>=`, so write one with `<=` or `>`.',
    sample: "source=deliveries | eval size = case(items < 10, 'small' else 'large') | stats count() by size",
    rule: eachKey(groupedByRanges, [...GROUPING, 'top', 'rare']),
  },
  {
    id: 'span-milliseconds',
    effect: 'differs',
    cluster: "Only a cluster's index knows the unit `milliseconds`. Here the cluster puts all the rows in one bucket.",
    advice: 'Write `ms`.',
    sample: 'source=weblogs | head 9 | stats count() as rows by span(@timestamp, 250milliseconds) as slot',
    rule: eachKey(
      ({ span }, stage, query) =>
        span?.kind === 'span' &&
        /milliseconds$/i.test(span.text) &&
        !aggregatesInIndex(query, stage) && { at: span, ...replacing(span, span.text.replace(/milliseconds$/i, 'ms')) },
      [...GROUPING, ...WINDOWING],
    ),
  },
  {
    id: 'span-field-as-key',
    effect: 'differs',
    cluster: "If the field of a `span` is also a key, but not the next one, a cluster mixes up the keys' columns.",
    advice: 'Put that field right after the span.',
    sample: 'source=accounts | stats count() by span(age, 10), gender, age',
    rule: eachStage('stats', ['stats'], (stage) => {
      const keys = keysOf(stage);
      const spanned = keys.find(({ span }) => span)?.subject;
      const [, ...later] = keys.filter(({ span }) => !span);
      return later.map(({ node, subject }) => subject === spanned && { at: node });
    }),
  },
];
