import type { TemporalType } from './types.ts';

/**
 * A date, time or timestamp, counted from 1970-01-01 00:00 UTC. It is a `number` of microseconds whenever that is
 * exact (whole microseconds, years 1685 to 2255) and a `bigint` of nanoseconds otherwise, so each instant has one form.
 */
export type Instant = number | bigint;

export interface InstantParts {
  /** Days since 1970-01-01. */
  readonly day: number;
  /** Nanoseconds since midnight. */
  readonly nanos: number;
}

const SECOND = 1e9;
const DAY = 86_400 * SECOND;
const DAY_MICROS = DAY / 1000;
const DAY_MILLIS = DAY / 1e6;
const DAYS_IN_400_YEARS = 146_097;
const FIRST_DAY = -719_162;
const LAST_DAY = 2_932_896;

/** `nanos` may run past either end of the day. */
export function instantOf(day: number, nanos: number): Instant {
  const midnight = day * DAY_MICROS;
  const micros = midnight + nanos / 1000;
  if (nanos % 1000 === 0 && Number.isSafeInteger(micros)) return micros;
  return BigInt(day) * BigInt(DAY) + BigInt(nanos);
}

export function partsOf(instant: Instant): InstantParts {
  if (typeof instant === 'number') {
    const micros = ((instant % DAY_MICROS) + DAY_MICROS) % DAY_MICROS;
    return { day: Math.round((instant - micros) / DAY_MICROS), nanos: micros * 1000 };
  }
  const length = BigInt(DAY);
  const nanos = ((instant % length) + length) % length;
  return { day: Number((instant - nanos) / length), nanos: Number(nanos) };
}

/** Whether a day lies in the years 1 to 9999. */
export function isInRange(day: number): boolean {
  return day >= FIRST_DAY && day <= LAST_DAY;
}

export function nanosOf(instant: Instant): bigint {
  return typeof instant === 'bigint' ? instant : BigInt(instant) * 1000n;
}

export function instantOfNanos(total: bigint): Instant {
  const { day, nanos } = partsOf(total);
  return instantOf(day, nanos);
}

/** Nothing for a time outside the years 1 to 9999. */
export function instantOfMillis(millis: number): Instant | undefined {
  const day = Math.floor(millis / DAY_MILLIS);
  if (!isInRange(day)) return undefined;
  return instantOf(day, Math.round((millis - day * DAY_MILLIS) * 1000) * 1000);
}

export function compareInstants(a: Instant, b: Instant): number {
  if (typeof a !== typeof b) return compareInstants(nanosOf(a), nanosOf(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Days since 1970-01-01, or nothing for a date that the calendar lacks. */
export function dayOf(year: number, month: number, dayOfMonth: number): number | undefined {
  // Date.UTC reads the years 0 to 99 as 1900 to 1999, and the calendar repeats every 400 years.
  const startOf = (monthIndex: number): number => Date.UTC(year + 400, monthIndex) / DAY_MILLIS - DAYS_IN_400_YEARS;
  if (year < 1 || month < 1 || month > 12 || dayOfMonth < 1) return undefined;
  const day = startOf(month - 1) + dayOfMonth - 1;
  return dayOfMonth <= 28 || day < startOf(month) ? day : undefined;
}

const CLOCK = String.raw`(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?`;
const TIMESTAMP = new RegExp(String.raw`^(\d{4})-(\d\d)-(\d\d)(?:[T ]${CLOCK}(?:Z| ?([-+])(\d\d)(?::?(\d\d))?)?)?$`);

/** Nanoseconds in the last digit of a fraction of each length. */
const FRACTION_UNITS = [1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

function clockNanos(hour = '0', minute = '0', second = '0', fraction = ''): number | undefined {
  if (+hour > 23 || +minute > 59 || +second > 59) return undefined;
  return (+hour * 3600 + +minute * 60 + +second) * SECOND + +fraction * FRACTION_UNITS[fraction.length];
}

/** `HH:mm[:ss[.fraction]]`, with an optional offset. */
export function parseTime(text: string): Instant | undefined {
  const instant = text[2] === ':' ? parseTimestamp(`1970-01-01T${text}`) : undefined;
  return instant === undefined ? undefined : narrowInstant(instant, 'time');
}

/** An ISO 8601 date, with an optional time (after `T` or a space) and offset. No offset means UTC. */
export function parseTimestamp(text: string): Instant | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const day = dayOf(+match[1], +match[2], +match[3]);
  const nanos = clockNanos(match[4], match[5], match[6], match[7]);
  const offset = match[8] ? clockNanos(match[9], match[10]) : 0;
  if (day === undefined || nanos === undefined || offset === undefined) return undefined;
  const utc = match[8] === '-' ? nanos + offset : nanos - offset;
  return isInRange(day + Math.floor(utc / DAY)) ? instantOf(day, utc) : undefined;
}

/** Keeps the part of an instant that the type holds. */
export function narrowInstant(instant: Instant, type: TemporalType): Instant {
  if (type === 'timestamp') return instant;
  const { day, nanos } = partsOf(instant);
  return type === 'date' ? instantOf(day, 0) : instantOf(0, nanos);
}

/** As OpenSearch prints it: `2024-03-01 09:30:00.25`. */
export function formatInstant(instant: Instant, type: TemporalType): string {
  const { day, nanos } = partsOf(instant);
  const iso = new Date(day * DAY_MILLIS + Math.floor(nanos / SECOND) * 1000).toISOString();
  const date = iso.slice(0, 10);
  if (type === 'date') return date;
  const fraction = `.${String(nanos % SECOND).padStart(9, '0')}`.replace(/\.?0*$/, '');
  const time = iso.slice(11, 19) + fraction;
  return type === 'time' ? time : `${date} ${time}`;
}
