import type { TemporalType } from './types.ts';

/**
 * A date, time or timestamp, counted from 1970-01-01 00:00 UTC. It is a `number` of microseconds whenever that is
 * exact (whole microseconds, years 1685 to 2255) and a `bigint` of nanoseconds otherwise, so each instant has one form.
 */
export type Instant = number | bigint;

interface InstantParts {
  /** Days since 1970-01-01. */
  readonly day: number;
  /** Nanoseconds since midnight. */
  readonly nanos: number;
}

const SECOND = 1e9;
const DAY = 86_400 * SECOND;
export const DAY_MICROS = DAY / 1000;
const DAY_MILLIS = DAY / 1e6;
const MARCH_OF_YEAR_0 = -719_468;
const FIRST_DAY = -719_162;
const LAST_DAY = 2_932_896;

/** Makes an instant from an epoch day and nanoseconds since its midnight, which may run past either end of the day. */
export function instantOf(day: number, nanos: number): Instant {
  const midnight = day * DAY_MICROS;
  const micros = midnight + nanos / 1000;
  if (Number.isInteger(nanos / 1000) && Number.isSafeInteger(micros)) return micros;
  return BigInt(day) * BigInt(DAY) + BigInt(nanos);
}

export function partsOf(instant: Instant): InstantParts {
  if (typeof instant === 'number') {
    const day = Math.floor(instant / DAY_MICROS);
    return { day, nanos: (instant - day * DAY_MICROS) * 1000 };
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

/** Converts milliseconds since 1970 to an instant, or returns undefined outside the years 1 to 9999. */
export function instantOfMillis(millis: number): Instant | undefined {
  const day = Math.floor(millis / DAY_MILLIS);
  if (!isInRange(day)) return undefined;
  return instantOf(day, Math.round((millis - day * DAY_MILLIS) * 1000) * 1000);
}

export function compareInstants(a: Instant, b: Instant): number {
  if (typeof a !== typeof b) return compareInstants(nanosOf(a), nanosOf(b));
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Converts a date to days since 1970-01-01, or returns undefined if the calendar has no such date. */
export function dayOf(year: number, month: number, dayOfMonth: number): number | undefined {
  if (!(year >= 1 && month >= 1 && month <= 12 && dayOfMonth >= 1)) return undefined;
  const day = firstOfMonth(year, month) + dayOfMonth - 1;
  return dayOfMonth <= 28 || day < firstOfMonth(year, month + 1) ? day : undefined;
}

/** The epoch day on which a month (1 to 13) starts. Years are counted from March, so that a leap day comes last. */
function firstOfMonth(year: number, month: number): number {
  const years = month < 3 ? year - 1 : year;
  const months = month < 3 ? month + 9 : month - 3;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return MARCH_OF_YEAR_0 + years * 365 + leapDays + Math.floor((153 * months + 2) / 5);
}

/** Nanoseconds in the last digit of a fraction of each length. */
const FRACTION_UNITS = [Number.NaN, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const [ZERO, DASH, COLON] = [0x30, 0x2d, 0x3a];

/** Parses two digits with a value up to `max`, or returns NaN. A regex would take a third of the time of a load. */
function twoDigits(text: string, at: number, max: number): number {
  if (at + 2 > text.length) return Number.NaN;
  const tens = text.charCodeAt(at) - ZERO;
  const units = text.charCodeAt(at + 1) - ZERO;
  const value = tens * 10 + units;
  return tens >= 0 && units >= 0 && units <= 9 && value <= max ? value : Number.NaN;
}

/** The seconds that the zone at the end of a timestamp is ahead of UTC, or NaN. */
function zoneSeconds(text: string, start: number): number {
  if (start === text.length || (start + 1 === text.length && text[start] === 'Z')) return 0;
  const sign = text[start] === ' ' ? start + 1 : start;
  const minutesAt = text[sign + 3] === ':' ? sign + 4 : sign + 3;
  const minutes =
    text.length === sign + 3 ? 0 : text.length === minutesAt + 2 ? twoDigits(text, minutesAt, 59) : Number.NaN;
  const seconds = twoDigits(text, sign + 1, 23) * 3600 + minutes * 60;
  return text[sign] === '+' ? seconds : text[sign] === '-' ? -seconds : Number.NaN;
}

/** The nanoseconds since midnight in UTC that follow the date of a timestamp, or NaN. */
function clockNanos(text: string): number {
  if ((text[10] !== 'T' && text[10] !== ' ') || text.charCodeAt(13) !== COLON) return Number.NaN;
  const minutes = twoDigits(text, 11, 23) * 60 + twoDigits(text, 14, 59);
  if (text[16] !== ':') return (minutes * 60 - zoneSeconds(text, 16)) * SECOND;
  let end = 19;
  let fraction = 0;
  if (text[end] === '.' || text[end] === ',') {
    for (end++; end < text.length && (text.charCodeAt(end) - ZERO) >>> 0 <= 9; end++) {
      fraction = fraction * 10 + text.charCodeAt(end) - ZERO;
    }
    fraction *= FRACTION_UNITS[end - 20] ?? Number.NaN;
  }
  return (minutes * 60 + twoDigits(text, 17, 59) - zoneSeconds(text, end)) * SECOND + fraction;
}

/** Parses `HH:mm[:ss[.fraction]]`, with an optional offset. */
export function parseTime(text: string): Instant | undefined {
  const instant = text[2] === ':' ? parseTimestamp(`1970-01-01T${text}`) : undefined;
  return instant === undefined ? undefined : narrowInstant(instant, 'time');
}

/** Parses an ISO 8601 date, with an optional time (after `T` or a space) and offset. No offset means UTC. */
export function parseTimestamp(text: string): Instant | undefined {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return undefined;
  const year = twoDigits(text, 0, 99) * 100 + twoDigits(text, 2, 99);
  const day = dayOf(year, twoDigits(text, 5, 12), twoDigits(text, 8, 31));
  const nanos = text.length === 10 ? 0 : clockNanos(text);
  return day !== undefined && isInRange(day + Math.floor(nanos / DAY)) ? instantOf(day, nanos) : undefined;
}

/** Keeps the part of an instant that the type holds. */
export function narrowInstant(instant: Instant, type: TemporalType): Instant {
  if (type === 'timestamp') return instant;
  const { day, nanos } = partsOf(instant);
  return type === 'date' ? instantOf(day, 0) : instantOf(0, nanos);
}

const PAIRS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
let lastDate = { day: Number.NaN, text: '' };

/** Formats an instant as OpenSearch prints it: `2024-03-01 09:30:00.25`. */
export function formatInstant(instant: Instant, type: TemporalType): string {
  const { day, nanos } = partsOf(instant);
  if (day !== lastDate.day) lastDate = { day, text: new Date(day * DAY_MILLIS).toISOString().slice(0, 10) };
  if (type === 'date') return lastDate.text;
  const seconds = Math.floor(nanos / SECOND);
  const clock = `${PAIRS[Math.floor(seconds / 3600)]}:${PAIRS[Math.floor(seconds / 60) % 60]}:${PAIRS[seconds % 60]}`;
  // The leading 1 keeps the fraction's leading zeros.
  let fraction = nanos - seconds * SECOND + SECOND;
  while (fraction % 10 === 0) fraction /= 10;
  const time = fraction === 1 ? clock : `${clock}.${String(fraction).slice(1)}`;
  return type === 'time' ? time : `${lastDate.text} ${time}`;
}
