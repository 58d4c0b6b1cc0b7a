// Most large files have an ISO 8601 time in every row, nearly all different. Parsing those straight from the bytes
// avoids a string for each. The tag records the format, in case the field turns out to be text.
import { dayOf, formatInstant } from '../../values/temporal.ts';
import { Byte, isDigit, POWERS_OF_TEN } from '../bytes/ascii.ts';

/** The first of the tags that mark a time, whose number is in microseconds. Each stands for a style and a precision. */
export const FIRST_TIME_TAG = 64;
/** The number of precisions, from no fraction of a second to six digits. */
const PRECISIONS = 7;
const MAX_STYLES = 24;
/** The length of `2024-03-01T09:30:00`. */
const CLOCK_END = 19;
const [T, Z] = [0x54, 0x5a];

/** How a time is written: the separator between date and clock, and the zone after the clock. */
interface Style {
  readonly separator: number;
  readonly zone: string;
  readonly offsetSeconds: number;
}

/** Parses two digits with a value up to `max`, or returns -1. */
function twoDigits(bytes: Uint8Array, at: number, max: number): number {
  const value = (bytes[at] - Byte.zero) * 10 + bytes[at + 1] - Byte.zero;
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) && value <= max ? value : -1;
}

/**
 * Parses a date and clock into seconds since 1970. Returns NaN for other text, and outside the centuries whose
 * microseconds a double holds.
 */
function secondsAt(bytes: Uint8Array, at: number): number {
  if (bytes[at + 4] !== Byte.minus || bytes[at + 7] !== Byte.minus) return Number.NaN;
  if (bytes[at + 13] !== Byte.colon || bytes[at + 16] !== Byte.colon) return Number.NaN;
  const [century, year] = [twoDigits(bytes, at, 21), twoDigits(bytes, at + 2, 99)];
  const [hour, minute, second] = [
    twoDigits(bytes, at + 11, 23),
    twoDigits(bytes, at + 14, 59),
    twoDigits(bytes, at + 17, 59),
  ];
  if (century < 18 || (year | hour | minute | second) < 0) return Number.NaN;
  const day = dayOf(century * 100 + year, twoDigits(bytes, at + 5, 12), twoDigits(bytes, at + 8, 31)) ?? Number.NaN;
  return day * 86_400 + hour * 3600 + minute * 60 + second;
}

function styleOf(separator: number, bytes: Uint8Array, start: number, end: number): Style | undefined {
  if ((separator !== T && separator !== Byte.space) || end - start > 6) return undefined;
  const zone = String.fromCharCode(...bytes.subarray(start, end));
  if (start === end || (end === start + 1 && bytes[start] === Z)) return { separator, zone, offsetSeconds: 0 };
  const [, sign, hours, minutes] = /^([-+])([01]\d):?([0-5]\d)$/.exec(zone) ?? [];
  return sign
    ? { separator, zone, offsetSeconds: Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60) }
    : undefined;
}

function matchesStyle(
  { separator, zone }: Style,
  found: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  if (separator !== found || zone.length !== end - start) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== zone.charCodeAt(at - start)) return false;
  return true;
}

/** Parses the ISO 8601 times of one field, and can restore their original text. */
export class IsoTimes {
  /** The tag of the time that was last read. */
  tag = FIRST_TIME_TAG;
  readonly #styles: Style[] = [];

  get hasAny(): boolean {
    return this.#styles.length > 0;
  }

  /** Parses a time into microseconds since 1970 and sets `tag`. Returns NaN for other text. */
  read(bytes: Uint8Array, start: number, end: number): number {
    const seconds = end - start < CLOCK_END ? Number.NaN : secondsAt(bytes, start);
    if (Number.isNaN(seconds)) return seconds;
    let at = start + CLOCK_END;
    let fraction = 0;
    let digits = 0;
    if (at < end && bytes[at] === Byte.point) {
      for (at++; at < end && isDigit(bytes[at]); digits++) fraction = fraction * 10 + bytes[at++] - Byte.zero;
      if (digits === 0 || digits >= PRECISIONS) return Number.NaN;
    }
    const styles = this.#styles;
    let style = 0;
    while (style < styles.length && !matchesStyle(styles[style], bytes[start + 10], bytes, at, end)) style++;
    if (style === styles.length) {
      const another = style < MAX_STYLES && styleOf(bytes[start + 10], bytes, at, end);
      if (!another) return Number.NaN;
      styles.push(another);
    }
    this.tag = FIRST_TIME_TAG + style * PRECISIONS + digits;
    return (seconds - styles[style].offsetSeconds) * 1e6 + fraction * POWERS_OF_TEN[PRECISIONS - 1 - digits];
  }

  /** Restores the text from which a time was read. */
  format(tag: number, micros: number): string {
    const { separator, zone, offsetSeconds } = this.#styles[Math.floor((tag - FIRST_TIME_TAG) / PRECISIONS)];
    const digits = (tag - FIRST_TIME_TAG) % PRECISIONS;
    const local = formatInstant(micros + offsetSeconds * 1e6, 'timestamp');
    const fraction = digits > 0 ? `.${local.slice(CLOCK_END + 1).padEnd(digits, '0')}` : '';
    return local.slice(0, 10) + String.fromCharCode(separator) + local.slice(11, CLOCK_END) + fraction + zone;
  }
}
