// Times such as -7d@d, which are offsets from now and roundings, read from left to right in UTC.

import { PplError } from '../common/errors.ts';
import { quoted } from '../common/wording.ts';
import { addUnits, checkedInstant, civilOf, lengthOfUnit, monthStart, weekdayOf } from './calendar.ts';
import { type Instant, instantOf, parseTimestamp, partsOf } from './temporal.ts';

export type UnitSymbol = 's' | 'm' | 'h' | 'd' | 'w' | 'M' | 'q' | 'y';

const UNIT_NAMES: readonly (readonly [UnitSymbol, RegExp])[] = [
  ['s', /^(s|secs?|seconds?)$/],
  ['m', /^(m|mins?|minutes?)$/],
  ['h', /^(h|hrs?|hours?)$/],
  ['d', /^(d|days?)$/],
  ['w', /^(w|wks?|weeks?)$/],
  ['M', /^(mon|months?)$/],
  ['q', /^(q|qtrs?|quarters?)$/],
  ['y', /^(y|yrs?|years?)$/],
];

const UNITS = {
  s: 'second',
  m: 'minute',
  h: 'hour',
  d: 'day',
  w: 'week',
  M: 'month',
  q: 'quarter',
  y: 'year',
} as const;

function checked(time: Instant | null): Instant {
  if (time !== null) return time;
  throw new PplError('ARGUMENT', 'This time is outside the years 1 to 9999.');
}

export function shiftTime(time: Instant, amount: number, unit: UnitSymbol): Instant {
  return checked(addUnits(time, UNITS[unit], amount));
}

/**
 * Rounds a time down to the start of its unit, or with `up` to its last millisecond. Weeks begin on `weekday`, where 0
 * is Sunday.
 */
export function roundTime(time: Instant, unit: UnitSymbol, weekday: number, up: boolean): Instant {
  if (up) {
    // A cluster rounds to a quarter by way of its first month.
    const next = partsOf(shiftTime(roundTime(time, unit, weekday, false), 1, unit === 'q' ? 'M' : unit));
    return instantOf(next.day, next.nanos - 1e6);
  }
  const { day, nanos } = partsOf(time);
  const { months, nanos: length } = lengthOfUnit(UNITS[unit]);
  if (months > 0) {
    const { year, month } = civilOf(time);
    return instantOf(monthStart(year, month - ((month - 1) % months)), 0);
  }
  if (unit === 'w') return checked(checkedInstant(day - ((weekdayOf(day) - weekday + 7) % 7), 0));
  return instantOf(day, nanos - (nanos % length));
}

function unitNamed(name: string): UnitSymbol {
  const unit = UNIT_NAMES.find(([, names]) => names.test(name))?.[0];
  if (unit) return unit;
  throw new PplError('ARGUMENT', `${quoted(name)} is not a unit of time. Use s, m, h, d, w, mon, q or y.`);
}

/**
 * Reads `now`, a date and time, or steps from `now` such as `+1mon@q-2h`. With `roundUp`, each `@` goes to the end
 * of its unit, as it does in the upper bound of a search.
 */
export function relativeTime(text: string, now: Instant, roundUp = false): Instant {
  if (/^now(\(\))?$/i.test(text)) return now;
  const absolute = parseTimestamp(text.replace(/^(\d\d)\/(\d\d)\/(\d{4}):/, '$3-$1-$2 '));
  if (absolute !== undefined) return absolute;
  const steps = [...text.toLowerCase().matchAll(/([-+])(\d*)([a-z]+)|@(?:w([0-7])|([a-z]+))/gy)];
  if (steps.length === 0 || steps.map(([step]) => step).join('').length < text.length) {
    const forms = "now, -7d, -1d@d, '2024-12-31 23:59:59' or '12/31/2024:23:59:59'";
    throw new PplError('ARGUMENT', `${quoted(text)} is not a time. Write one like ${forms}.`);
  }
  return steps.reduce<Instant>(
    (time, [, sign, amount, unit, weekday = '0', snap = 'w']) =>
      sign
        ? shiftTime(time, Number(sign + (amount || 1)), unitNamed(unit))
        : roundTime(time, unitNamed(snap), Number(weekday), roundUp),
    now,
  );
}
