// Functions that convert times to counts of days or seconds, and back.
import { checkedInstant, civilOf, instantAt, instantOfSeconds, secondsOf } from '../../../values/calendar.ts';
import { type Instant, partsOf } from '../../../values/temporal.ts';
import { isNumeric } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import { constant } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { mysqlFormatter } from './mysql-format.ts';
import { LAST_UNIX_SECOND } from './strftime.ts';

const DAYS_BEFORE_1970 = 719_528;

/**
 * Reads a date written as one number: YYMMDD or YYYYMMDD, perhaps followed by hhmmss. Shorter ones are in the 2000s.
 */
function readDigits(number: number, lengths: readonly number[]): Instant | undefined {
  const written = String(Math.trunc(number));
  if (number < 0 || !lengths.includes(written.length)) return undefined;
  const short = written.padStart(6, '0');
  const century = short.length % 6 > 0 ? '' : short < '70' ? '20' : '19';
  const [hundreds, years, month, day, ...clock] = ((century + short).match(/../g) ?? []).map(Number);
  return instantAt(hundreds * 100 + years, month, day, ...clock);
}

/** Builds the `bind` of a function whose time argument may also be written as one number. */
function ofTimeOrDigits(
  type: 'bigint' | 'double',
  lengths: number[],
  compute: (seconds: number) => Value,
): FunctionDefinition['bind'] {
  return (call) => {
    const [value] = call.args(['any']);
    const [node] = call.node.args;
    if (!isNumeric(value.type)) {
      return lift(type, [call.convert(value, node, 'timestamp')], (instant: Instant) => compute(secondsOf(instant)));
    }
    return lift(type, [call.convert(value, node, 'double')], (number: number) => {
      const instant = readDigits(number, lengths);
      return instant === undefined ? null : compute(secondsOf(instant) + (number >= 1e10 ? number % 1 : 0));
    });
  };
}

const isUnixTime = (seconds: number): boolean => seconds >= 0 && seconds < LAST_UNIX_SECOND + 1;
const fromUnixTime = (seconds: number): Instant | null => (isUnixTime(seconds) ? instantOfSeconds(seconds) : null);

export const timeCountingFunctions: readonly FunctionDefinition[] = [
  {
    name: 'unix_timestamp',
    usage: 'unix_timestamp([time])',
    summary: 'The seconds from 1970 to a time, or to now. Outside the years 1970 to 3001 it is 0.',
    example: ["unix_timestamp('1970-01-02 00:00:00.5')", 86400.5],
    bind: (call) =>
      call.node.args.length === 0
        ? constant(Math.floor(secondsOf(call.binder.now)), 'double')
        : ofTimeOrDigits('double', [6, 8, 12, 14], (seconds) => (isUnixTime(seconds) ? seconds : 0))(call),
  },
  {
    name: 'from_unixtime',
    usage: 'from_unixtime(seconds[, format])',
    summary: 'The timestamp that many seconds after 1970, or its text in a format of date_format.',
    example: ['from_unixtime(1711893900)', '2024-03-31 14:05:00'],
    bind: (call) =>
      call.node.args.length === 1
        ? scalar(['number'], 'timestamp', fromUnixTime)(call)
        : scalar(['number', 'string'], 'string', (seconds, format) => {
            const instant = fromUnixTime(seconds);
            return instant === null ? null : mysqlFormatter(format)(civilOf(instant));
          })(call),
  },
  {
    name: 'to_days',
    usage: 'to_days(date)',
    summary: 'The days from the year 0 to a date.',
    example: ["to_days('1970-01-01')", DAYS_BEFORE_1970],
    bind: scalar(['date'], 'bigint', (date) => partsOf(date).day + DAYS_BEFORE_1970),
  },
  {
    name: 'from_days',
    usage: 'from_days(days)',
    summary: 'The date that many days after the start of the year 0.',
    example: ['from_days(719529)', '1970-01-02'],
    bind: scalar(['integer'], 'date', (days) => checkedInstant(days - DAYS_BEFORE_1970, 0)),
  },
  {
    name: 'to_seconds',
    usage: 'to_seconds(time)',
    summary: 'The seconds from the year 0 to a time, which may also be a number such as 20240331.',
    example: ["to_seconds('0001-01-01')", 31_622_400],
    bind: ofTimeOrDigits('bigint', [3, 4, 5, 6, 8], (seconds) => Math.floor(seconds) + DAYS_BEFORE_1970 * 86_400),
  },
  {
    name: 'time_to_sec',
    usage: 'time_to_sec(time)',
    summary: 'The whole seconds since midnight.',
    example: ["time_to_sec('01:02:05')", 3725],
    bind: scalar(['time'], 'bigint', (time) => Math.floor(secondsOf(time))),
  },
];
