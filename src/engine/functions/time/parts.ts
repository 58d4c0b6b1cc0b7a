import { hotLoop } from '../../../common/hot-loop.ts';
import {
  type Civil,
  civilOf,
  DAY_NAMES,
  dayOfYear,
  MONTH_NAMES,
  type TimeUnit,
  weekdayOf,
  weekOf,
} from '../../../values/calendar.ts';
import { toInteger } from '../../../values/numbers.ts';
import type { Instant } from '../../../values/temporal.ts';
import type { DataType } from '../../../values/types.ts';
import type { Value } from '../../../values/value.ts';
import type { Call } from '../../binder/call.ts';
import { truncatedTo } from '../../expressions/buckets.ts';
import type { Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { mysqlWeek, mysqlYearWeek } from './weeks.ts';
import { wordArgument } from './words.ts';

const EXAMPLE = "'2024-03-31 14:05:09.25'";

/** A part of the time of day: its length in microseconds, and how many of it there are before it starts again. */
type Dial = readonly [micros: number, count: number];

const DIALS: Readonly<Record<string, Dial | undefined>> = {
  hour: [3600e6, 24],
  minute: [60e6, 60],
  minute_of_day: [60e6, 1440],
  second: [1e6, 60],
  microsecond: [1, 1e6],
};

const readDial = hotLoop((out: Float64Array, instants: Float64Array, [micros, count]: Dial): void => {
  for (let i = 0; i < out.length; i++) {
    const units = Math.floor(instants[i] / micros);
    out[i] = units - Math.floor(units / count) * count;
  }
});

/** Reads a part of a time. One of the time of day is plain arithmetic, and any other is computed once for each `grain`. */
function partOf(
  time: Expression,
  name: string,
  type: DataType,
  read: (civil: Civil) => Value,
  grain?: TimeUnit,
): Expression {
  const dial = DIALS[name];
  const compute = (instant: Instant): Value => read(civilOf(instant));
  if (!dial) return lift(type, [truncatedTo(time, grain)], compute);
  return lift(type, [time], compute, { kernel: (out, instants) => readDial(out, instants, dial) });
}

function part(
  names: string,
  of: 'date' | 'time',
  summary: string,
  result: number | string,
  read: (civil: Civil) => number | string,
): FunctionDefinition {
  const [name, ...aliases] = names.split(' ');
  const type = typeof result === 'string' ? 'string' : 'int';
  const bind = (call: Call): Expression => partOf(call.args([of])[0], name, type, read);
  return { name, aliases, usage: `${name}(${of})`, summary, example: [`${name}(${EXAMPLE})`, result], bind };
}

const quarterOf = ({ month }: Civil): number => Math.ceil(month / 3);

/** The parts that a compound unit such as `day_minute` can span, each with its number of digits. */
const DIGITS: readonly (readonly [string, number, (civil: Civil) => number])[] = [
  ['year', 4, ({ year }) => year],
  ['month', 2, ({ month }) => month],
  ['day', 2, ({ day }) => day],
  ['hour', 2, ({ hour }) => hour],
  ['minute', 2, ({ minute }) => minute],
  ['second', 2, ({ second }) => second],
  ['microsecond', 6, ({ nanos }) => Math.floor(nanos / 1000)],
];

const EXTRACTED = `microsecond second minute hour day week month quarter year second_microsecond minute_microsecond
  minute_second hour_microsecond hour_second hour_minute day_microsecond day_second day_minute day_hour year_month`.split(
  /\s+/,
);

function extractor(unit: string): (civil: Civil) => number | bigint {
  if (unit === 'week') return (civil) => weekOf(civil).week;
  if (unit === 'quarter') return quarterOf;
  const [first, last = first] = unit.split('_').map((name) => DIGITS.findIndex(([field]) => field === name));
  const fields = DIGITS.slice(first, last + 1);
  if (fields.length === 1) return fields[0][2];
  return (civil) =>
    toInteger(BigInt(fields.map(([, width, read]) => String(read(civil)).padStart(width, '0')).join('')));
}

export const timePartFunctions: readonly FunctionDefinition[] = [
  part('year', 'date', 'The year of a date.', 2024, ({ year }) => year),
  part('quarter', 'date', 'The quarter of the year, from 1 to 4.', 1, quarterOf),
  part('month month_of_year', 'date', 'The month, from 1 to 12.', 3, ({ month }) => month),
  part('monthname', 'date', "The month's English name.", 'March', ({ month }) => MONTH_NAMES[month - 1]),
  part('day dayofmonth day_of_month', 'date', 'The day of the month, from 1.', 31, ({ day }) => day),
  part('dayofyear day_of_year', 'date', 'The day of the year, from 1.', 91, dayOfYear),
  part(
    'dayofweek day_of_week',
    'date',
    'The day of the week, from 1 for Sunday.',
    1,
    (c) => (weekdayOf(c.epochDay) % 7) + 1,
  ),
  part('weekday', 'date', 'The day of the week, from 0 for Monday.', 6, (c) => weekdayOf(c.epochDay) - 1),
  part('dayname', 'date', "The weekday's English name.", 'Sunday', (c) => DAY_NAMES[weekdayOf(c.epochDay) - 1]),
  part('hour hour_of_day', 'time', 'The hour, from 0 to 23.', 14, ({ hour }) => hour),
  part('minute minute_of_hour', 'time', 'The minute, from 0 to 59.', 5, ({ minute }) => minute),
  part('minute_of_day', 'time', 'The minutes since midnight.', 845, ({ hour, minute }) => hour * 60 + minute),
  part('second second_of_minute', 'time', 'The second, from 0 to 59.', 9, ({ second }) => second),
  part('microsecond', 'time', 'The microseconds within the second.', 250_000, ({ nanos }) => Math.floor(nanos / 1000)),
  {
    name: 'week',
    aliases: ['week_of_year'],
    usage: 'week(date[, mode])',
    summary: "The week of the year. The mode, from 0 to 7 as in MySQL, says when weeks and the year's first one start.",
    example: ["week('2024-03-31')", 13],
    bind: scalar(['date', 'integer?'], 'int', (date, mode = 0) => mysqlWeek(civilOf(date), mode)),
  },
  {
    name: 'yearweek',
    usage: 'yearweek(date[, mode])',
    summary: 'The year and the week as one number.',
    example: ["yearweek('2024-03-31')", 202413],
    bind: scalar(['date', 'integer?'], 'int', (date, mode = 0) => mysqlYearWeek(civilOf(date), mode)),
  },
  {
    name: 'extract',
    words: { argument: 0, choices: EXTRACTED },
    usage: 'extract(unit from timestamp)',
    summary: 'One part of a time as a number, or the digits of several, such as year_month or hour_second.',
    example: [`extract(hour_second from ${EXAMPLE})`, 140509],
    bind(call) {
      call.checkCount(2, 2, 'from');
      const unit = wordArgument(call, EXTRACTED);
      const time = call.arg(call.node.args[1], 'timestamp');
      return partOf(time, unit, 'bigint', extractor(unit), unit.endsWith('second') ? undefined : 'minute');
    },
  },
];
