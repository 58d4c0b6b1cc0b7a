// Functions that make a date or a time: from the clock, from text and from numbers.

import { PplError } from '../../../common/errors.ts';
import { addUnits, checkedInstant, instantAt, monthStart, secondsOf } from '../../../values/calendar.ts';
import { type Instant, instantOf, narrowInstant, parseTimestamp, partsOf } from '../../../values/temporal.ts';
import { offsetOfLocal, parseTimeZone, type TimeZone } from '../../../values/time-zone.ts';
import type { TemporalType } from '../../../values/types.ts';
import { constant } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { addClock } from './arithmetic.ts';

function toDigits(instant: Instant, digits: number): Instant {
  if (!(digits >= 0 && digits <= 6))
    throw new PplError('EVALUATION', `The precision is from 0 to 6 digits, not ${digits}.`);
  const { day, nanos } = partsOf(instant);
  return instantOf(day, nanos - (nanos % Number(`1e${9 - digits}`)));
}

function current(names: string, type: TemporalType, summary: string): FunctionDefinition {
  const [name, ...aliases] = names.split(' ');
  return {
    name,
    aliases,
    usage: `${name}()`,
    summary,
    example: [`${name}() = ${type}(now())`, true],
    bind(call) {
      call.args([]);
      return constant(narrowInstant(toDigits(call.binder.now, 0), type), type);
    },
  };
}

/** Parses a time zone. As in MySQL, an offset must lie between -13:59 and +14:00. */
function mysqlZone(text: string): TimeZone | undefined {
  const zone = parseTimeZone(text);
  return zone && zone(0) > -14 * 3600 && zone(0) <= 14 * 3600 ? zone : undefined;
}

function convertZone(text: string, fromZone: string, toZone: string): Instant | null {
  const local = /^\S{10} \S{8}(?:\.\d+)?$/.test(text) ? parseTimestamp(text) : undefined;
  const [from, to] = [fromZone, toZone].map(mysqlZone);
  if (local === undefined || !from || !to) return null;
  const offset = offsetOfLocal(from, secondsOf(local));
  return addUnits(local, 'second', to(secondsOf(local) - offset) - offset);
}

function makeTime(hours: number, minutes: number, second: number): Instant | null {
  const [hour, minute] = [hours, minutes].map(Math.round);
  if (hour < 0 || minute < 0 || second < 0) return null;
  const nanos = Math.round(second * 1e9);
  if (instantAt(1970, 1, 1, hour, minute, Math.floor(nanos / 1e9)) !== undefined) {
    return instantOf(0, (hour * 60 + minute) * 60e9 + nanos);
  }
  throw new PplError('EVALUATION', `${hour}:${minute}:${second} is not a time of day.`);
}

/** Takes seconds round the clock. As on a cluster, the digits that the number prints with are cut at the nanosecond. */
function timeOfSeconds(seconds: number): Instant | null {
  if (!Number.isFinite(seconds)) return null;
  const [, digits = ''] = (Math.abs(seconds) < 1e-6 ? seconds.toFixed(9) : String(seconds)).match(/\.(\d+)$/) ?? [];
  const nanos = Math.sign(seconds) * Number(digits.padEnd(9, '0').slice(0, 9));
  return narrowInstant(instantOf(0, (Math.trunc(seconds) % 86_400) * 1e9 + nanos), 'time');
}

export const timeMakingFunctions: readonly FunctionDefinition[] = [
  current(
    'now current_timestamp localtime localtimestamp utc_timestamp',
    'timestamp',
    'When the query started, in UTC.',
  ),
  current('curdate current_date utc_date', 'date', "Today's date in UTC."),
  current('curtime current_time utc_time', 'time', 'The time of day when the query started, in UTC.'),
  {
    name: 'sysdate',
    usage: 'sysdate([digits])',
    summary: 'The present time in UTC, with up to six digits of the second.',
    example: ['sysdate(3) >= now()', true],
    bind: (call) => scalar(['integer?'], 'timestamp', (digits = 0) => toDigits(call.binder.now, digits))(call),
  },
  {
    name: 'date',
    usage: 'date(text or timestamp)',
    summary: 'The date that a text or a timestamp holds.',
    example: ["date('2024-03-31 14:05:00')", '2024-03-31'],
    bind: (call) => call.args(['date'])[0],
  },
  {
    name: 'time',
    usage: 'time(text or timestamp)',
    summary: 'The time of day that a text or a timestamp holds.',
    example: ["time('14:05')", '14:05:00'],
    bind: (call) => call.args(['time'])[0],
  },
  {
    name: 'timestamp',
    usage: 'timestamp(text or date[, time_of_day])',
    summary: 'The timestamp that a text or a date holds, perhaps with a time of day added.',
    example: ["timestamp('2024-03-31T16:05:00+02:00')", '2024-03-31 14:05:00'],
    bind(call) {
      call.checkCount(1, 2);
      const [node, clock] = call.node.args;
      const start = call.arg(node, 'timestamp');
      return clock ? lift('timestamp', [start, call.arg(clock, 'timestamp')], addClock) : start;
    },
  },
  {
    name: 'datetime',
    usage: 'datetime(text[, zone])',
    summary: 'A timestamp from text that may end in an offset, as the clocks of another zone show it.',
    example: ["datetime('2024-03-31 14:05:00+02:00', '-04:00')", '2024-03-31 08:05:00'],
    bind: scalar(['string', 'string?'], 'timestamp', (text, zone) => {
      const [, local, offset = 'Z'] = /^(\S{10} \d\d:\d\d:\d\d)([-+]\d\d:\d\d)?$/.exec(text) ?? [];
      if (!local) return null;
      return zone === undefined ? (parseTimestamp(local) ?? null) : convertZone(local, offset, zone);
    }),
  },
  {
    name: 'convert_tz',
    usage: 'convert_tz(timestamp, from_zone, to_zone)',
    summary: "One zone's time as the clocks of another show it. The result is null if any argument is not valid.",
    example: ["convert_tz('2024-07-01 12:00:00', '+00:00', 'Europe/Oslo')", '2024-07-01 14:00:00'],
    bind: scalar(['string', 'string', 'string'], 'timestamp', convertZone),
  },
  {
    name: 'makedate',
    usage: 'makedate(year, day_of_year)',
    summary: 'The date of a day of a year, counted from 1.',
    example: ['makedate(2024, 60)', '2024-02-29'],
    bind: scalar(['number', 'number'], 'date', (...args) => {
      const [year, day] = args.map(Math.round);
      return year < 0 || day <= 0 ? null : checkedInstant(monthStart(year || 2000, 1) + day - 1, 0);
    }),
  },
  {
    name: 'maketime',
    usage: 'maketime(hour, minute, second)',
    summary: 'A time of day from its parts. The second may have a fraction.',
    example: ['maketime(14, 5, 9.25)', '14:05:09.25'],
    bind: scalar(['number', 'number', 'number'], 'time', makeTime),
  },
  {
    name: 'sec_to_time',
    usage: 'sec_to_time(seconds)',
    summary: 'The time of day that many seconds after midnight, round the clock.',
    example: ['sec_to_time(3725)', '01:02:05'],
    bind: scalar(['number'], 'time', timeOfSeconds),
  },
];
