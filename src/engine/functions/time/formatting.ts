import { PplError } from '../../../common/errors.ts';
import { quoted } from '../../../common/wording.ts';
import { civilOf, instantAt, instantOfSeconds } from '../../../values/calendar.ts';
import type { Instant } from '../../../values/temporal.ts';
import { isTemporal } from '../../../values/types.ts';
import { truncatedTo } from '../../expressions/buckets.ts';
import type { Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { mysqlFormatter, mysqlReader, mysqlTimeFormatter } from './mysql-format.ts';
import { LAST_UNIX_SECOND, strftimeFormatter } from './strftime.ts';
import { wordArgument } from './words.ts';

const STANDARDS = ['usa', 'jis', 'iso', 'eur', 'internal'];
const STANDARD_FORMATS: Readonly<Record<string, readonly string[]>> = {
  date: ['%m.%d.%Y', '%Y-%m-%d', '%Y-%m-%d', '%d.%m.%Y', '%Y%m%d'],
  time: ['%h:%i:%s %p', '%H:%i:%s', '%H:%i:%s', '%H.%i.%s', '%H%i%s'],
  timestamp: ['%Y-%m-%d %H.%i.%s', '%Y-%m-%d %H:%i:%s', '%Y-%m-%d %H:%i:%s', '%Y-%m-%d %H.%i.%s', '%Y%m%d%H%i%s'],
  datetime: [],
};

/** An epoch number at least this large is taken as milliseconds, not seconds. */
const MIN_MILLISECONDS = 1e11;

function instantOfEpoch(number: number): Instant | null {
  const seconds = Math.abs(number) >= MIN_MILLISECONDS ? number / 1000 : number;
  return Math.abs(seconds) < LAST_UNIX_SECOND + 1 ? instantOfSeconds(seconds) : null;
}

/** Parses text for `str_to_date`. It must give a whole date or a whole time of day, and a time alone is today's. */
function readByFormat(text: string, format: string, now: Instant): Instant | null {
  const { year, month, day, hour, minute, second } = mysqlReader(format)(text) ?? {};
  const hasDate = year !== undefined && month !== undefined && day !== undefined;
  if (!hasDate && (hour === undefined || minute === undefined || second === undefined)) return null;
  const date = hasDate ? { year, month, day } : civilOf(now);
  const instant = instantAt(date.year, date.month, date.day, hour, minute, second);
  if (instant === undefined)
    throw new PplError('EVALUATION', `${quoted(text)} fits the format, but no such time exists.`);
  return instant;
}

/** Matches the specifiers, in MySQL's formats or strftime's, that can show seconds or anything finer. */
const SHOWS_SECONDS = /[cfNQrSsTX+]/;

function formatted(instant: Expression, format: Expression, formatter: typeof mysqlFormatter): Expression {
  const isCoarse = typeof format.constant === 'string' && !SHOWS_SECONDS.test(format.constant);
  const args = [truncatedTo(instant, isCoarse ? 'minute' : undefined), format];
  return lift('string', args, (time: Instant, text: string) => formatter(text)(civilOf(time)));
}

export const timeFormattingFunctions: readonly FunctionDefinition[] = [
  {
    name: 'date_format',
    usage: 'date_format(time, format)',
    summary:
      "A time as text, by MySQL's specifiers: %Y %m %d for the date, %H %i %s for the time, %M and %W for names.",
    example: ["date_format('2024-03-31 14:05:00', '%W %D %M, %l:%i %p')", 'Sunday 31st March, 2:05 PM'],
    bind(call) {
      const [instant, format] = call.args(['timestamp', 'string']);
      return formatted(instant, format, mysqlFormatter);
    },
  },
  {
    name: 'time_format',
    usage: 'time_format(time, format)',
    summary: 'A time of day as text, by the specifiers of date_format.',
    example: ["time_format('14:05:09', '%r')", '02:05:09 PM'],
    bind(call) {
      call.checkCount(2, 2);
      const args = [call.arg(call.node.args[0], 'timestamp'), call.arg(call.node.args[1], 'string')];
      return lift('string', args, (instant: Instant, format: string) => mysqlTimeFormatter(format)(civilOf(instant)));
    },
  },
  {
    name: 'str_to_date',
    usage: 'str_to_date(text, format)',
    summary: 'Reads a timestamp by the specifiers of date_format, or gives null.',
    example: ["str_to_date('31/03/2024 14:05', '%d/%m/%Y %H:%i')", '2024-03-31 14:05:00'],
    bind: (call) =>
      scalar(['string', 'string'], 'timestamp', (text, format) => readByFormat(text, format, call.binder.now))(call),
  },
  {
    name: 'strftime',
    usage: 'strftime(seconds or time, format)',
    summary: "A Unix time or a timestamp as text, by C's specifiers: %F for the date, %H %M %S for the time.",
    example: ["strftime(1711893900.25, '%F %H:%M:%S.%3N')", '2024-03-31 14:05:00.250'],
    bind(call) {
      const [value, format] = call.args(['any', 'string']);
      const [node] = call.node.args;
      if (value.type === 'string')
        throw call.misuse('does not read text. Convert it with unix_timestamp(…) first', node);
      const instant = isTemporal(value.type)
        ? call.convert(value, node, 'timestamp')
        : lift('timestamp', [call.convert(value, node, 'double')], instantOfEpoch);
      return formatted(instant, format, strftimeFormatter);
    },
  },
  {
    name: 'get_format',
    words: { argument: 0, choices: Object.keys(STANDARD_FORMATS) },
    usage: 'get_format(date|time|timestamp, standard)',
    summary: "The format of a standard, for date_format: 'USA', 'EUR', 'ISO', 'JIS' or 'INTERNAL'.",
    example: ["get_format(date, 'EUR')", '%d.%m.%Y'],
    bind(call) {
      call.checkCount(2, 2);
      const formats = STANDARD_FORMATS[wordArgument(call, Object.keys(STANDARD_FORMATS))];
      const standard = call.arg(call.node.args[1], 'string');
      return lift('string', [standard], (name: string) => formats[STANDARDS.indexOf(name.toLowerCase())] ?? null);
    },
  },
];
