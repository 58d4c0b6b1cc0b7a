// Times such as -7d@d, which are offsets from now and roundings, read from left to right in UTC.
import { PplError } from '../../common/errors.ts';
import { quoted } from '../../common/wording.ts';
import { dayOf, type Instant, instantOf, parseTimestamp, partsOf } from '../../table/temporal.ts';

export type TimeUnit = 's' | 'm' | 'h' | 'd' | 'w' | 'M' | 'q' | 'y';

const UNIT_NAMES: readonly (readonly [TimeUnit, RegExp])[] = [
  ['s', /^(s|secs?|seconds?)$/],
  ['m', /^(m|mins?|minutes?)$/],
  ['h', /^(h|hrs?|hours?)$/],
  ['d', /^(d|days?)$/],
  ['w', /^(w|wks?|weeks?)$/],
  ['M', /^(mon|months?)$/],
  ['q', /^(q|qtrs?|quarters?)$/],
  ['y', /^(y|yrs?|years?)$/],
];

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const MONTHS = { M: 1, q: 3, y: 12 };
const NANOS = 1e9;
const [FIRST_DAY, LAST_DAY] = [dayOf(1, 1, 1) ?? 0, dayOf(9999, 12, 31) ?? 0];

const isCalendarUnit = (unit: TimeUnit): unit is keyof typeof MONTHS => unit in MONTHS;

function checked(day: number | undefined): number {
  if (day !== undefined && day >= FIRST_DAY && day <= LAST_DAY) return day;
  throw new PplError('ARGUMENT', 'This time is outside the years 1 to 9999.');
}

/** Months since the year 0, and the day of the month. */
function monthOf(day: number): [month: number, date: number] {
  const date = new Date(day * SECONDS.d * 1000);
  return [date.getUTCFullYear() * 12 + date.getUTCMonth(), date.getUTCDate()];
}

/** A day that the month lacks becomes its last. */
function dayIn(month: number, date: number): number {
  const day = dayOf(Math.floor(month / 12), (month % 12) + 1, date);
  return day === undefined && date > 28 ? dayIn(month, date - 1) : checked(day);
}

export function shifted(time: Instant, amount: number, unit: TimeUnit): Instant {
  const { day, nanos } = partsOf(time);
  if (isCalendarUnit(unit)) {
    const [month, date] = monthOf(day);
    return instantOf(dayIn(month + amount * MONTHS[unit], date), nanos);
  }
  const seconds = Math.floor(nanos / NANOS) + amount * SECONDS[unit];
  const days = Math.floor(seconds / SECONDS.d);
  return instantOf(checked(day + days), (seconds - days * SECONDS.d) * NANOS + (nanos % NANOS));
}

/** The first instant of the unit, or with `up` its last millisecond. Weeks begin on `weekday`, where 0 is Sunday. */
export function rounded(time: Instant, unit: TimeUnit, weekday: number, up: boolean): Instant {
  if (up) {
    // A cluster rounds to a quarter by way of its first month.
    const next = partsOf(shifted(rounded(time, unit, weekday, false), 1, unit === 'q' ? 'M' : unit));
    return instantOf(next.day, next.nanos - 1e6);
  }
  const { day, nanos } = partsOf(time);
  if (isCalendarUnit(unit)) {
    const [month] = monthOf(day);
    return instantOf(dayIn(month - (month % MONTHS[unit]), 1), 0);
  }
  // Day 0 was a Thursday.
  if (unit === 'w') return instantOf(checked(day - ((((day + 4 - weekday) % 7) + 7) % 7)), 0);
  return instantOf(day, nanos - (nanos % (SECONDS[unit] * NANOS)));
}

function unitNamed(name: string): TimeUnit {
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
        ? shifted(time, Number(sign + (amount || 1)), unitNamed(unit))
        : rounded(time, unitNamed(snap), Number(weekday), roundUp),
    now,
  );
}
