import { PplError } from '../../../common/errors.ts';
import { listOf } from '../../../common/wording.ts';
import type * as Ast from '../../../language/ast/index.ts';
import {
  addUnits,
  checkedInstant,
  civilOf,
  monthStart,
  TIME_UNITS,
  type TimeUnit,
  unitsBetween,
} from '../../../values/calendar.ts';
import { toInteger } from '../../../values/numbers.ts';
import { type Instant, instantOf, narrowInstant, partsOf } from '../../../values/temporal.ts';
import { fitsInteger } from '../../../values/types.ts';
import { constant, type Expression } from '../../expressions/expression.ts';
import { lift } from '../../expressions/lift.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { wordArgument } from './words.ts';

type Interval = { readonly count: number; readonly unit: TimeUnit };
type Bind = FunctionDefinition['bind'];

export function bindInterval({ amount, unit: word }: Ast.IntervalNode): Expression {
  const unit = TIME_UNITS.find((each) => each === word.name);
  if (!unit) throw new PplError('ARGUMENT', `The unit of an interval is ${listOf(TIME_UNITS, 'or')}.`, word);
  if (amount.kind !== 'literal' || amount.type === 'string' || Number.isNaN(Number(amount.text))) {
    const message = `An interval needs a literal number. To add a computed one, use timestampadd(${unit.toUpperCase()}, n, time).`;
    throw new PplError('ARGUMENT', message, amount);
  }
  return constant({ count: Math.trunc(Number(amount.text)), unit }, 'interval');
}

const byInterval = (sign: number): Bind =>
  scalar(['timestamp', 'interval'], 'timestamp', (instant, interval) => {
    const { count, unit } = interval as Interval;
    return addUnits(instant, unit, sign * count);
  });

const byIntervalOrDays =
  (sign: number): Bind =>
  (call) => {
    call.checkCount(2, 2);
    const [start, amount] = call.node.args;
    if (amount.kind === 'interval') return byInterval(sign)(call);
    const value = call.arg(start, 'any');
    const type = value.type === 'date' ? 'date' : 'timestamp';
    return lift(
      type,
      [call.convert(value, start, type), call.arg(amount, 'integer')],
      (instant: Instant, days: number) => addUnits(instant, 'day', sign * Number(days)),
    );
  };

/** Adds the time of day of `clock` to an instant, or subtracts it if `sign` is -1. */
export function addClock(instant: Instant, clock: Instant, sign = 1): Instant | null {
  const { day, nanos } = partsOf(instant);
  return checkedInstant(day, nanos + sign * partsOf(clock).nanos);
}

const byClock =
  (sign: number): Bind =>
  (call) => {
    call.checkCount(2, 2);
    const [value, clock] = [call.arg(call.node.args[0], 'any'), call.arg(call.node.args[1], 'timestamp')];
    const type = value.type === 'time' ? 'time' : 'timestamp';
    return lift(type, [call.convert(value, call.node.args[0], type), clock], (instant: Instant, other: Instant) => {
      const moved = addClock(instant, other, sign);
      return moved === null ? null : narrowInstant(moved, type);
    });
  };

/** Converts YYMM or YYYYMM to months since the year 0. */
function monthsOfPeriod(period: number): number | undefined {
  const [year, month] = [Math.floor(period / 100), period % 100];
  if (month < 1 || month > 12 || year > 9999 || (year >= 100 && year < 1000)) return undefined;
  return (year >= 100 ? year : year + (year < 70 ? 2000 : 1900)) * 12 + month - 1;
}

export const timeArithmeticFunctions: readonly FunctionDefinition[] = [
  {
    name: 'date_add',
    usage: 'date_add(time, interval n unit)',
    summary: 'A time moved forward by an interval.',
    example: ["date_add('2024-01-31', interval 1 month)", '2024-02-29 00:00:00'],
    bind: byInterval(1),
  },
  {
    name: 'date_sub',
    usage: 'date_sub(time, interval n unit)',
    summary: 'A time moved back by an interval.',
    example: ["date_sub('2024-03-01', interval 90 minute)", '2024-02-29 22:30:00'],
    bind: byInterval(-1),
  },
  {
    name: 'adddate',
    usage: 'adddate(time, days or interval n unit)',
    summary: 'A time moved forward by some days or by an interval. A date plus days stays a date.',
    example: ["adddate(date('2024-02-28'), 2)", '2024-03-01'],
    bind: byIntervalOrDays(1),
  },
  {
    name: 'subdate',
    usage: 'subdate(time, days or interval n unit)',
    summary: 'A time moved back by some days or by an interval. A date minus days stays a date.',
    example: ["subdate(date('2024-03-01'), 1)", '2024-02-29'],
    bind: byIntervalOrDays(-1),
  },
  {
    name: 'addtime',
    usage: 'addtime(time, time_of_day)',
    summary: 'A time moved forward by the hours, minutes and seconds of another.',
    example: ["addtime(time('23:00:00'), time('01:30:00'))", '00:30:00'],
    bind: byClock(1),
  },
  {
    name: 'subtime',
    usage: 'subtime(time, time_of_day)',
    summary: 'A time moved back by the hours, minutes and seconds of another.',
    example: ["subtime(date('2024-03-01'), time('00:00:01'))", '2024-02-29 23:59:59'],
    bind: byClock(-1),
  },
  {
    name: 'timestampadd',
    words: { argument: 0, choices: TIME_UNITS.map((unit) => unit.toUpperCase()) },
    usage: 'timestampadd(UNIT, count, time)',
    summary: 'A time moved by a number of units, from MICROSECOND to YEAR. A cluster needs the unit in capitals.',
    example: ["timestampadd(WEEK, -1, '2024-03-08')", '2024-03-01 00:00:00'],
    bind(call) {
      call.checkCount(3, 3);
      const unit = wordArgument(call, TIME_UNITS);
      const [, count, start] = call.node.args;
      return lift(
        'timestamp',
        [call.arg(count, 'integer'), call.arg(start, 'timestamp')],
        (n: number, instant: Instant) => addUnits(instant, unit, Number(n)),
      );
    },
  },
  {
    name: 'timestampdiff',
    words: { argument: 0, choices: TIME_UNITS },
    usage: 'timestampdiff(unit, start, end)',
    summary: 'The whole units from one time to another.',
    example: ["timestampdiff(minute, '2024-03-31 14:05:00', '2024-03-31 15:40:59')", 95],
    bind(call) {
      call.checkCount(3, 3);
      const unit = wordArgument(call, TIME_UNITS);
      const ends = call.node.args.slice(1).map((node) => call.arg(node, 'timestamp'));
      return lift('bigint', ends, (start: Instant, end: Instant) => toInteger(unitsBetween(start, end, unit)));
    },
  },
  {
    name: 'datediff',
    usage: 'datediff(end, start)',
    summary: 'The days from the second date to the first, whatever their times of day.',
    example: ["datediff('2024-03-01 00:00:01', '2024-02-28 23:00:00')", 2],
    bind: scalar(['timestamp', 'timestamp'], 'bigint', (end, start) => partsOf(end).day - partsOf(start).day),
  },
  {
    name: 'timediff',
    usage: 'timediff(end, start)',
    summary: 'The time from the second time of day to the first, round the clock.',
    example: ["timediff('15:40:00', '14:05:30')", '01:34:30'],
    bind: scalar(['time', 'time'], 'time', (end, start) => narrowInstant(addClock(end, start, -1) ?? 0, 'time')),
  },
  {
    name: 'last_day',
    usage: 'last_day(date)',
    summary: "The last day of a date's month.",
    example: ["last_day('2024-02-10')", '2024-02-29'],
    bind: scalar(['date'], 'date', (date) => {
      const { year, month } = civilOf(date);
      return instantOf(monthStart(year, month + 1) - 1, 0);
    }),
  },
  {
    name: 'period_add',
    usage: 'period_add(yyyymm, months)',
    summary: 'A month, written as YYYYMM or YYMM, moved by some months.',
    example: ['period_add(202411, 3)', 202502],
    bind: scalar(['integer', 'integer'], 'int', (period, count) => {
      const months = (monthsOfPeriod(period) ?? Number.NaN) + count;
      const moved = Math.floor(months / 12) * 100 + (months % 12) + 1;
      return fitsInteger(moved, 'int') ? moved : null;
    }),
  },
  {
    name: 'period_diff',
    usage: 'period_diff(yyyymm, yyyymm)',
    summary: 'The months from the second month to the first.',
    example: ['period_diff(202502, 202411)', 3],
    bind: scalar(
      ['integer', 'integer'],
      'int',
      (a, b) => (monthsOfPeriod(a) ?? Number.NaN) - (monthsOfPeriod(b) ?? Number.NaN),
    ),
  },
];
