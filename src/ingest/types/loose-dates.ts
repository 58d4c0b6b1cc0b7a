// Parses dates in the usual formats. Each is rewritten as ISO 8601, whose parser then checks it against the calendar.
import { MONTH_NAMES } from '../../values/calendar.ts';
import { type Instant, parseTimestamp } from '../../values/temporal.ts';

import type { DateOrder } from './choices.ts';

const WEEKDAY = '(?:(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?,? )?';
const MONTH = String.raw`(?<name>[a-z]{3,9})\.?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d{1,9})?))?(?:\s?(?<half>[AP])M)?`;
const ZONE = String.raw`(?: ?(?:Z|UTC|GMT))?(?: ?(?<offset>[-+]\d\d(?::?\d\d)?)(?: UTC| \([a-z ]+\))?)?`;
const TIME = `(?:(?:T|,? +|:| @ | at )${CLOCK}${ZONE})?`;

const FORMATS = [
  String.raw`(?<year>\d{4})(?<mark>[-/])(?<month>\d\d?)\k<mark>(?<day>\d\d?)${TIME}`,
  String.raw`(?<year>\d{4})\.(?<month>\d\d)\.(?<day>\d\d)${TIME}`,
  String.raw`(?<first>\d\d?)(?<mark>[-/.])(?<other>\d\d?)\k<mark>(?<year>\d{4})${TIME}`,
  String.raw`(?<first>\d\d?)/(?<other>\d\d?)/(?<year>\d\d)${TIME}`,
  String.raw`${WEEKDAY}(?<day>\d\d?)\.?[-/ ]${MONTH}[-/ ](?<year>\d{4}|\d\d)${TIME}`,
  String.raw`${WEEKDAY}${MONTH} +(?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})${TIME}`,
  String.raw`${WEEKDAY}${MONTH} +(?<day>\d\d?) ${CLOCK}${ZONE} (?<year>\d{4})`,
].map((source) => new RegExp(`^${source}$`, 'i'));

const MAX_DATE_LENGTH = 80;
/** As in POSIX, the years 69 to 99 are in the 1900s. */
const CENTURY_PIVOT = 69;

const twoDigits = (part: string | number): string => String(part).padStart(2, '0');

function monthNamed(name: string): number {
  return MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

function instantOfGroups(groups: Partial<Record<string, string>>, order: DateOrder): Instant | undefined {
  const {
    year = '',
    name,
    first = '',
    other = '',
    hour = '0',
    minute = '00',
    second = '00',
    half,
    offset = '',
  } = groups;
  const { day = order === 'dayFirst' ? first : other, month = order === 'dayFirst' ? other : first } = groups;
  if (half && Number(hour) > 12) return undefined;
  const century = year.length > 2 ? '' : Number(year) < CENTURY_PIVOT ? '20' : '19';
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour;
  const date = `${century}${year}-${twoDigits(name ? monthNamed(name) : month)}-${twoDigits(day)}`;
  return parseTimestamp(`${date}T${twoDigits(hours)}:${minute}:${second}${offset}`);
}

/**
 * Parses a date in any of the usual formats. `order` matters only if it starts with two numbers, as `03/04/2024` does.
 */
export function parseLooseDate(text: string, order: DateOrder): Instant | undefined {
  const iso = parseTimestamp(text);
  if (iso !== undefined || text.length > MAX_DATE_LENGTH) return iso;
  for (const format of FORMATS) {
    const groups = format.exec(text.trim())?.groups;
    if (groups) return instantOfGroups(groups, order);
  }
  return undefined;
}

/** Whether the text starts with a day and a month as numbers, in whichever order. */
export const hasDayAndMonth = (text: string): boolean => /^\s*\d\d?[-/.]\d/.test(text);
