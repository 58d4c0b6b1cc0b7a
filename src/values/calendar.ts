// The proleptic Gregorian calendar, in UTC.
import { dayOf, type Instant, instantOf, isInRange, nanosOf, partsOf } from './temporal.ts';

/** An instant split into its calendar and clock fields. */
export interface Civil {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** Nanoseconds within the second. */
  readonly nanos: number;
  readonly epochDay: number;
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const UNIT_NANOS = {
  microsecond: 1e3,
  millisecond: 1e6,
  second: 1e9,
  minute: 60e9,
  hour: 3600e9,
  day: 86_400e9,
  week: 604_800e9,
};
const UNIT_MONTHS = { month: 1, quarter: 3, year: 12 };

export type TimeUnit = keyof typeof UNIT_NANOS | keyof typeof UNIT_MONTHS;
export const TIME_UNITS = [...Object.keys(UNIT_NANOS), ...Object.keys(UNIT_MONTHS)] as readonly TimeUnit[];

/** The length of a unit: in months if that varies, and otherwise in nanoseconds. */
export function lengthOfUnit(unit: TimeUnit): { months: number; nanos: number } {
  const [months, nanos]: Partial<Record<TimeUnit, number>>[] = [UNIT_MONTHS, UNIT_NANOS];
  return { months: months[unit] ?? 0, nanos: nanos[unit] ?? 0 };
}

const [DAYS_PER_ERA, DAYS_BEFORE_EPOCH] = [146_097, 719_468];

export function civilOf(instant: Instant): Civil {
  const { day: epochDay, nanos } = partsOf(instant);
  // Counted in eras of 400 years that start on 1 March, so that a leap day ends its year. A `Date` is far slower.
  const era = Math.floor((epochDay + DAYS_BEFORE_EPOCH) / DAYS_PER_ERA);
  const inEra = epochDay + DAYS_BEFORE_EPOCH - era * DAYS_PER_ERA;
  const years = ((inEra - ((inEra / 1460) | 0) + ((inEra / 36_524) | 0) - ((inEra / 146_096) | 0)) / 365) | 0;
  const inYear = inEra - (365 * years + (years >> 2) - ((years / 100) | 0));
  const months = ((5 * inYear + 2) / 153) | 0;
  const seconds = Math.floor(nanos / 1e9);
  return {
    year: era * 400 + years + +(months >= 10),
    month: ((months + 2) % 12) + 1,
    day: inYear - (((153 * months + 2) / 5) | 0) + 1,
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    nanos: nanos - seconds * 1e9,
    epochDay,
  };
}

/** The epoch day on which a month starts. `month` may be counted past either end of its year. */
export function monthStart(year: number, month: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, 1) / 86_400_000;
}

/** The ISO day of the week, in which Monday is 1 and Sunday is 7. */
export function weekdayOf(epochDay: number): number {
  return ((((epochDay + 3) % 7) + 7) % 7) + 1;
}

export function dayOfYear({ year, epochDay }: Civil): number {
  return epochDay - monthStart(year, 1) + 1;
}

/** The day on which week 1 starts: the first week with at least `minimalDays` in the year. */
export function firstWeekStart(year: number, firstWeekday: number, minimalDays: number): number {
  const decisive = monthStart(year, 1) + minimalDays - 1;
  return decisive - ((weekdayOf(decisive) - firstWeekday + 7) % 7);
}

/** The week number of a day, by default as in ISO 8601. Near New Year, the week's year may not be the day's. */
export function weekOf({ year, epochDay }: Civil, firstWeekday = 1, minimalDays = 4): { year: number; week: number } {
  const startOf = (which: number): number => firstWeekStart(which, firstWeekday, minimalDays);
  const weekYear = epochDay >= startOf(year + 1) ? year + 1 : epochDay >= startOf(year) ? year : year - 1;
  return { year: weekYear, week: Math.floor((epochDay - startOf(weekYear)) / 7) + 1 };
}

/** Makes an instant from an epoch day and nanoseconds, or returns null outside the years 1 to 9999. */
export function checkedInstant(day: number, nanos: number): Instant | null {
  return isInRange(day + Math.floor(nanos / UNIT_NANOS.day)) ? instantOf(day, nanos) : null;
}

/** Adds `count` units to an instant. Adding months keeps the day of the month, or takes the last one that there is. */
export function addUnits(instant: Instant, unit: TimeUnit, count: number): Instant | null {
  const { months, nanos: length } = lengthOfUnit(unit);
  const { day, nanos } = partsOf(instant);
  if (months > 0) {
    const civil = civilOf(instant);
    const [start, end] = [0, 1].map((next) => monthStart(civil.year, civil.month + count * months + next));
    return checkedInstant(Math.min(start + civil.day, end) - 1, nanos);
  }
  const perDay = UNIT_NANOS.day / length;
  if (perDay < 1) return checkedInstant(day + count * 7, nanos);
  return checkedInstant(day + Math.trunc(count / perDay), nanos + (count % perDay) * length);
}

/** The whole units from one instant to another. */
export function unitsBetween(from: Instant, to: Instant, unit: TimeUnit): bigint {
  const { months, nanos } = lengthOfUnit(unit);
  if (months === 0) return (nanosOf(to) - nanosOf(from)) / BigInt(nanos);
  const [start, end] = [from, to].map(partsOf);
  // As in Java, a last day that is not whole is dropped first, and then only the dates count.
  const direction = Math.sign(end.day - start.day);
  const lastDay = end.day - (direction * (end.nanos - start.nanos) < 0 ? direction : 0);
  const [a, b] = [from, instantOf(lastDay, 0)].map(civilOf);
  const later = Math.sign(b.day - a.day);
  const count = (b.year - a.year) * 12 + b.month - a.month;
  return BigInt(count * later < 0 ? count + later : count) / BigInt(months);
}

/** Makes an instant from calendar fields, or returns undefined for a date or time that does not exist. */
export function instantAt(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): Instant | undefined {
  const epochDay = dayOf(year, month, day);
  if (epochDay === undefined || !isInRange(epochDay) || hour > 23 || minute > 59 || second > 59) return undefined;
  return instantOf(epochDay, (hour * 3600 + minute * 60 + second) * 1e9);
}

/** Converts seconds since 1970 to an instant, rounded to the microsecond, which is all that a double holds of them. */
export function instantOfSeconds(seconds: number): Instant | null {
  const whole = Math.floor(seconds);
  const day = Math.floor(whole / 86_400);
  return checkedInstant(day, (whole - day * 86_400) * 1e9 + Math.round((seconds - whole) * 1e6) * 1000);
}

export function secondsOf(instant: Instant): number {
  const { day, nanos } = partsOf(instant);
  return day * 86_400 + Math.floor(nanos / 1e9) + (nanos % 1e9) / 1e9;
}
