// The formats of strftime, and of convert's ctime and mktime.

import { type Civil, firstWeekStart, monthStart, weekdayOf, weekOf } from '../../../values/calendar.ts';
import { compileDatePattern, instantOfParts } from '../../../values/date-pattern.ts';
import type { Instant } from '../../../values/temporal.ts';
import { lastCompiled } from '../last-compiled.ts';
import { COMMON, fraction, joinFormatters, type PartFormatter, pad } from './part-formatters.ts';

/** The Unix time of 3001-01-18 23:59:59, the last that MySQL supports. */
export const LAST_UNIX_SECOND = 32_536_771_199;

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: '%a %b %d %T %Y',
  '+': '%a %b %d %T %Z %Y',
  F: '%Y-%m-%d',
  x: '%m/%d/%Y',
  X: '%T',
};

// A cluster formats in Java's root locale, which has only the short names of days and months.
const SPECIFIERS: Readonly<Record<string, PartFormatter | string>> = {
  ...COMMON,
  A: COMMON.a,
  B: COMMON.b,
  C: ({ year }) => pad(Math.floor(year / 100)),
  e: ({ day }) => pad(day, 2, ' '),
  G: (civil) => pad(weekOf(civil).year, 4),
  g: (civil) => pad(weekOf(civil).year % 100),
  k: ({ hour }) => pad(hour, 2, ' '),
  M: ({ minute }) => pad(minute),
  s: ({ epochDay, hour, minute, second }) => epochDay * 86_400 + hour * 3600 + minute * 60 + second,
  U: (civil) => pad(sundaysSinceNewYear(civil)),
  V: (civil) => pad(weekOf(civil).week),
  w: ({ epochDay }) => weekdayOf(epochDay) % 7,
  Z: 'UTC',
  z: '+0000',
  ':z': '+00:00',
  // A cluster ends this offset with the seconds of the time.
  '::z': (civil) => `+00:00:${COMMON.S(civil)}`,
  ':::z': '+00',
  Ez: '+0',
  '%': '%',
};

/** Counts the Sundays of the year so far. As on a cluster, a Sunday on 1 January does not count. */
function sundaysSinceNewYear(civil: Civil): number {
  return Math.floor((civil.epochDay - firstWeekStart(civil.year, 7, 1)) / 7);
}

function formattersOf(format: string): (PartFormatter | string)[] {
  return [...format.matchAll(/%(\d?)([NQ])|%(:{0,3}z|Ez|.)|[^%]+|%/gs)].flatMap(([text, digits, subsecond, name]) => {
    if (subsecond === 'N') return (civil: Civil) => fraction(civil, Number(digits || 9));
    if (subsecond) return (civil: Civil) => fraction(civil, digits === '6' || digits === '9' ? Number(digits) : 3);
    return SHORTHANDS[name] ? formattersOf(SHORTHANDS[name]) : (SPECIFIERS[name] ?? text);
  });
}

export const strftimeFormatter = lastCompiled((format) => joinFormatters(formattersOf(format)));

const PATTERNS: Readonly<Record<string, string>> = {
  Y: 'yyyy',
  y: 'yy',
  m: 'MM',
  B: 'MMM',
  b: 'MMM',
  d: 'dd',
  H: 'HH',
  I: 'hh',
  M: 'mm',
  S: 'ss',
  p: 'a',
  T: 'HH:mm:ss',
  F: 'yyyy-MM-dd',
  '%': '%',
};

/** Finds an unquoted letter that is neither a specifier nor known to Java. A format that has one can parse nothing. */
export function strayLetter(format: string): string | undefined {
  return /[bCfIiJjloPpRrTtU]/.exec(format.replace(/%.|'[^']*'/gs, ''))?.[0];
}

/**
 * Compiles a strftime format into a parser. As on a cluster, text between specifiers is a Java pattern, the input needs
 * both a date and an hour, 30 February is the month's last day, and 24:00:00 is the next midnight.
 */
export function strftimeReader(format: string): (text: string) => Instant | undefined {
  if (strayLetter(format)) return () => undefined;
  const read = compileDatePattern(
    format.replace(/%(.)/gs, (text, name: string) => `${PATTERNS[name] ?? `'${text}'`}[]`),
  );
  return (text) => {
    const parts = read(text) ?? {};
    const { year, month, day, minute = 0, second = 0 } = parts;
    const hour = parts.hour ?? (parts.afternoon === undefined ? undefined : parts.halfDayHour);
    if (year === undefined || month === undefined || day === undefined || hour === undefined || day > 31)
      return undefined;
    const adjusted = { ...parts, day: Math.min(day, monthStart(year, month + 1) - monthStart(year, month)) };
    return instantOfParts(
      hour === 24 && minute + second === 0 ? { ...adjusted, hour: 0, nanosOfDay: 86_400e9 } : adjusted,
    );
  };
}
