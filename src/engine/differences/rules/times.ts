import { replacing } from '../../../common/errors.ts';
import type * as Ast from '../../../language/ast/index.ts';
import { quoteString } from '../../../language/names.ts';
import { formatInstant, parseTime, parseTimestamp } from '../../../values/temporal.ts';
import { isTemporal } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { cast } from '../../expressions/cast.ts';
import { mixesTimes } from '../../expressions/coercion.ts';
import { compare } from '../../expressions/comparison.ts';
import { and, not } from '../../expressions/logic.ts';
import { singleValued } from '../../expressions/multi-valued.ts';
import { timeFunctions } from '../../functions/time/index.ts';
import type { BoundExpression, InspectedQuery } from '../bound.ts';
import type { Difference, RuleFinding } from '../difference.ts';
import { allOf, eachCall, eachExpression, someRow, textOf } from '../matchers.ts';
import { isCallOf, namesOf, operandAt } from '../operands.ts';
import { rewriting } from '../rewrites.ts';
import { computedInIndex, isIndexQuery, originOf } from '../value-flow.ts';

/** The functions that read text by rules of their own, and give null for what does not fit. */
const OWN_READERS = ['str_to_date', 'datetime', 'convert_tz', 'get_format', 'from_unixtime', 'strftime'];
const TIME_READERS = [...namesOf(timeFunctions).filter((name) => !OWN_READERS.includes(name)), 'cast'];

/** The functions that take no zone in their text, even after a `T`. */
const ZONELESS = /^(?:year|quarter|month|day|hour|minute|second|microsecond)(?!name|week|_of_day$)|^hour_of_day$/;
const PLAIN_TIMESTAMP = /^\d{4}-\d\d-\d\d(?: \d\d:\d\d(?::\d\d(?:\.\d+)?)?)?$/;
const ZONED_TIMESTAMP = /T[\d:.]+(?:Z|[-+]\d\d(?::\d\d)?)$/;

/** Checks the strings that an expression reads as times, for the spellings that only the playground reads. */
function unreadSpellings(site: BoundExpression): RuleFinding[] {
  const takesZone = site.node.kind !== 'call' || !ZONELESS.test(site.node.callee.name);
  const isUnread = (text: Value): boolean =>
    typeof text === 'string' &&
    !PLAIN_TIMESTAMP.test(text) &&
    !(takesZone && ZONED_TIMESTAMP.test(text)) &&
    parseTimestamp(text) !== undefined;
  return site.operands
    .filter(({ type }) => type === 'string')
    .map(({ node, value }) => {
      const instant = node.kind === 'literal' ? parseTimestamp(node.text) : undefined;
      const fix = instant !== undefined && replacing(node, quoteString(formatInstant(instant, 'timestamp')));
      return { at: node, when: someRow(site.rows, [singleValued(value)], isUnread), ...fix };
    });
}

const comparedSpellings = (test: BoundExpression): RuleFinding[] =>
  test.operands.some(({ type }) => isTemporal(type)) ? unreadSpellings(test) : [];

const isClockText = (text: Value): boolean => typeof text === 'string' && parseTime(text) !== undefined;

/** The functions whose first argument is a timestamp, and those in which each string is one. */
const START_AS_TIMESTAMP = [
  'unix_timestamp',
  'to_seconds',
  'timestamp',
  'date_add',
  'date_sub',
  'adddate',
  'subdate',
  'addtime',
  'subtime',
  'date_format',
];
const ALL_AS_TIMESTAMPS = ['timestampadd', 'timestampdiff', 'datediff', 'extract'];

/** Checks strings that are read as timestamps, for a time of day without a date. */
const datelessClocks = ({ rows }: BoundExpression, operands: readonly BoundExpression[]): RuleFinding[] =>
  operands
    .filter(({ type }) => type === 'string')
    .map(({ node, value }) => ({ at: node, when: someRow(rows, [singleValued(value)], isClockText) }));

const comparedClocks = (test: BoundExpression): RuleFinding[] =>
  test.operands.some(({ type }) => type === 'timestamp') ? datelessClocks(test, test.operands) : [];

/** Checks a `between` of times and strings, or of different kinds of time, which a cluster compares as text. */
function boundsAsText(test: BoundExpression<Ast.BetweenNode>, query: InspectedQuery): RuleFinding | false {
  const { node, operands, value, rows } = test;
  const [{ type }] = operands;
  const isRead = ({ value: { constant } }: BoundExpression): boolean =>
    typeof constant !== 'string' || PLAIN_TIMESTAMP.test(constant) || ZONED_TIMESTAMP.test(constant);
  if (!mixesTimes(operands.map((operand) => operand.type)) || (isIndexQuery(test, query) && operands.every(isRead)))
    return false;
  const texts = operands.map((operand) => cast(singleValued(operand.value), 'string'));
  const [subject, low, high] = texts;
  const holdsAsText = and([compare('>=', subject, low), compare('<=', subject, high)]);
  const common = operands.every((operand) => operand.type !== 'timestamp') && isTemporal(type) ? type : 'timestamp';
  return {
    at: node,
    when: someRow(rows, [value, node.negated ? not(holdsAsText) : holdsAsText], (ours, theirs) => ours !== theirs),
    ...(operands.every(isRead) &&
      rewriting(query, test, (text, operand) => (operand.type === common ? text : `${common}(${text})`))),
  };
}

/** The units that lose their meaning in an interval that is sent to the index, each as a multiple of one that does not. */
const LOST_UNITS: Readonly<Record<string, readonly [count: number, unit: string] | undefined>> = {
  week: [7, 'day'],
  quarter: [3, 'month'],
  millisecond: undefined,
  microsecond: undefined,
};

const hasLostUnit = ({ operands }: BoundExpression): boolean =>
  operands.some(({ node }) => node.kind === 'interval' && node.unit.name in LOST_UNITS);

function intervalsInIndex(query: InspectedQuery): readonly RuleFinding[] {
  const calls = new Set<unknown>(
    computedInIndex(query, ['filters', 'sorts', 'groups'], hasLostUnit).map(({ at }) => at),
  );
  return eachExpression('interval', ({ node, parent }) => {
    if (!calls.has(parent?.node)) return false;
    const same = LOST_UNITS[node.unit.name];
    const count = Math.trunc(Number(textOf(query, node.amount)));
    return { at: node, ...(same && replacing(node, `interval ${count * same[0]} ${same[1]}`)) };
  })(query);
}

export const timeDifferences: readonly Difference[] = [
  {
    id: 'timestamp-spelling',
    effect: 'refuses',
    errorCode: 'EVALUATION',
    cluster: 'A cluster does not read a time in this spelling.',
    advice: "Write it as `'2024-03-31 14:05:00'`, in UTC.",
    sample: "source=weblogs | where @timestamp <= '2025-03-12T12:00:00' | stats count()",
    rule: allOf(
      eachExpression('comparison', comparedSpellings),
      eachExpression('in', comparedSpellings),
      eachCall(
        TIME_READERS,
        (call) => (call.node.callee.name !== 'cast' || isTemporal(call.type)) && unreadSpellings(call),
      ),
    ),
  },
  {
    id: 'timestamp-without-date',
    effect: 'refuses',
    errorCode: 'EVALUATION',
    cluster: "A cluster refuses a time of day as a timestamp, which the playground puts on today's date.",
    advice: 'Write the date too, or convert it with `time`.',
    sample: "source=accounts | eval opens = hour(cast('09:07:42' as timestamp)) | fields opens",
    rule: allOf(
      eachExpression('comparison', comparedClocks),
      eachExpression('in', comparedClocks),
      eachCall(['cast'], (call) => call.type === 'timestamp' && datelessClocks(call, call.operands)),
      eachCall(START_AS_TIMESTAMP, (call) => datelessClocks(call, call.operands.slice(0, 1))),
      eachCall(ALL_AS_TIMESTAMPS, (call) => datelessClocks(call, call.operands)),
    ),
  },
  {
    id: 'between-times-as-text',
    effect: 'differs',
    cluster: 'A cluster compares these as text, in which `2024-03-31` comes before `2024-03-31 00:00:00`.',
    advice: 'Give all three one type.',
    sample: "source=shipments | eval isInMay = sent between '2022-05-01' and '2022-06-01' | fields isInMay",
    rule: eachExpression('between', boundsAsText),
  },
  {
    id: 'time-argument-type',
    effect: 'refuses',
    cluster: 'A cluster needs a value of the type `time` here.',
    advice: 'Convert it with `time`.',
    sample: "source=shipments | eval due = addtime(sent, '01:30:00') | fields due",
    rule: eachCall(['addtime', 'subtime', 'timestamp', 'timediff'], ({ node, operands, rows }, query) => {
      const isDifference = node.callee.name === 'timediff';
      return operands.slice(isDifference ? 0 : 1).map(({ node: at, type, value }) => {
        const when = isDifference
          ? type === 'date' || type === 'timestamp'
          : type === 'string' && someRow(rows, [value], isClockText);
        return { at, when, ...replacing(at, `time(${textOf(query, at)})`) };
      });
    }),
  },
  {
    id: 'timestamp-of-null',
    effect: 'fails',
    cluster: 'A cluster fails when one of the two arguments of `timestamp` is null.',
    advice: '`addtime` works.',
    sample: "source=shipments | eval due = timestamp(sent, time('01:30:00')) | fields due",
    rule: eachCall(['timestamp'], ({ node, operands, rows }) => {
      if (operands.length < 2) return false;
      const values = operands.map(({ value }) => singleValued(value));
      const failsOn = (start: Value, clock: Value): boolean =>
        (start === null) !== (clock === null) && isTemporal(operands[start === null ? 0 : 1].type);
      return {
        at: node,
        when: someRow(rows, values, failsOn),
        ...replacing(node.callee, 'addtime'),
      };
    }),
  },
  {
    id: 'timestampadd-unit-case',
    effect: 'differs',
    cluster: 'A cluster gives null unless the unit of `timestampadd` is in capitals.',
    sample: 'source=shipments | eval due = timestampadd(week, 1, sent) | fields due',
    rule: eachCall(
      ['timestampadd'],
      (
        {
          node: {
            args: [unit],
          },
        },
        query,
      ) => {
        const text = textOf(query, unit);
        return text !== text.toUpperCase() && { at: unit, ...replacing(unit, text.toUpperCase()) };
      },
    ),
  },
  {
    id: 'count-from-field',
    effect: 'fails',
    cluster: 'A cluster fails when this number comes from a field, which could be null.',
    advice: 'Give it a fallback with `ifnull`.',
    sample: 'source=shipments | where isnotnull(crates) | eval due = timestampadd(DAY, crates, sent) | fields due',
    rule: eachCall(['timestampadd', 'week', 'week_of_year'], (call, query) => {
      const count = operandAt(call, call.node.args[1]);
      if (!count || count.value.constant !== undefined) return false;
      const origin = originOf(count, query);
      const hasFallback = isCallOf(origin, ['ifnull']) && origin.operands[1].value.constant !== undefined;
      return !hasFallback && { at: count.node, ...replacing(count.node, `ifnull(${textOf(query, count.node)}, 0)`) };
    }),
  },
  {
    id: 'interval-unit-in-index',
    effect: 'differs',
    cluster:
      'When a cluster filters, sorts or groups stored rows by this interval, it takes another unit, such as days for weeks.',
    advice: 'Count in seconds, minutes, hours, days, months or years.',
    sample: "source=shipments | where date_add(landed, interval 5 week) < '2022-06-01' | fields parcel",
    rule: intervalsInIndex,
  },
];
