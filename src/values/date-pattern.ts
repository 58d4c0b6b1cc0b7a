// Reads dates by the patterns of Java's DateTimeFormatter, such as `dd/MMM/yyyy:HH:mm:ss Z`.

import { PplError } from '../common/errors.ts';
import { regexLiteral } from '../common/regex-literal.ts';
import { checkedInstant, DAY_NAMES, firstWeekStart, instantAt, MONTH_NAMES, monthStart } from './calendar.ts';
import { type Instant, partsOf } from './temporal.ts';
import { parseOffset } from './time-zone.ts';

type Part =
  | 'year'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'weekYear'
  | 'week'
  | 'weekday'
  | 'hour'
  | 'halfDayHour'
  | 'afternoon'
  | 'minute'
  | 'second'
  | 'nanos'
  | 'nanosOfDay'
  | 'offsetSeconds';

type DateParts = Partial<Record<Part, number>>;

interface PatternLetter {
  readonly part: Part;
  readonly source: string;
  readonly read: (text: string) => number;
}

const digits = (part: Part, width: number, maxDigits = 2, read: PatternLetter['read'] = Number): PatternLetter => ({
  part,
  source: `\\d{${width},${Math.max(width, width === 1 ? maxDigits : 0)}}`,
  read,
});

function named(part: Part, names: readonly string[], width: number): PatternLetter {
  const labels = names.map((name) => (width === 3 ? name.slice(0, 3) : name));
  return { part, source: labels.join('|'), read: (text) => labels.indexOf(text) + 1 };
}

const year = (part: Part, width: number): PatternLetter =>
  width === 2 ? digits(part, 2, 2, (text) => 2000 + Number(text)) : digits(part, width, 4);

const OFFSET: PatternLetter = {
  part: 'offsetSeconds',
  source: String.raw`(?:UTC|GMT)?[-+]\d\d(?::?\d\d)?|Z|UTC|GMT`,
  read: (text) => parseOffset(text) ?? Number.NaN,
};

const LETTERS: Readonly<Record<string, (width: number) => PatternLetter>> = {
  y: (width) => year('year', width),
  u: (width) => year('year', width),
  Y: (width) => year('weekYear', width),
  M: (width) => (width < 3 ? digits('month', width) : named('month', MONTH_NAMES, width)),
  L: (width) => LETTERS.M(width),
  d: (width) => digits('day', width),
  D: (width) => digits('dayOfYear', width, 3),
  w: (width) => digits('week', width),
  e: (width) => (width < 3 ? digits('weekday', width, 1) : LETTERS.E(width)),
  E: (width) => named('weekday', DAY_NAMES, Math.max(3, width)),
  a: () => ({ part: 'afternoon', source: 'AM|PM', read: (text) => Number(text === 'PM') }),
  H: (width) => digits('hour', width),
  k: (width) => digits('hour', width, 2, (text) => (text === '24' ? 0 : Number(text))),
  h: (width) => digits('halfDayHour', width, 2, (text) => (Number(text) > 12 ? Number.NaN : Number(text) % 12)),
  K: (width) => digits('halfDayHour', width),
  m: (width) => digits('minute', width),
  s: (width) => digits('second', width),
  // Unlike Java, a lone S takes a fraction of any length, as OpenSearch's named formats do.
  S: (width) => digits('nanos', width, 9, (text) => Number(text.padEnd(9, '0').slice(0, 9))),
  n: (width) => digits('nanos', width, 9),
  A: () => digits('nanosOfDay', 1, 8, (text) => Number(text) * 1e6),
  N: () => digits('nanosOfDay', 1, 14),
  ...Object.fromEntries([...'XxZzVO'].map((letter) => [letter, () => OFFSET])),
};

/**
 * Compiles a pattern to a function that parses a date into its parts. With `prefix`, text after the date is ignored.
 */
export function compileDatePattern(pattern: string, prefix = false): (text: string) => DateParts | undefined {
  const tokens: PatternLetter[] = [];
  let open = 0;
  const source = pattern.replace(/'((?:[^']|'')*)'|([A-Za-z])\2*|./gs, (text, quoted?: string, letter?: string) => {
    if (quoted !== undefined) return regexLiteral(quoted.replaceAll("''", "'") || "'");
    if (text === '[' || (text === ']' && open > 0)) {
      open += text === '[' ? 1 : -1;
      return text === '[' ? '(?:' : ')?';
    }
    if (!letter) return regexLiteral(text);
    if (!LETTERS[letter])
      throw new PplError('UNSUPPORTED', `The letter ${letter} of the date format ${pattern} cannot be read.`);
    tokens.push(LETTERS[letter](text.length));
    return `(${tokens[tokens.length - 1].source})`;
  });
  const regex = new RegExp(`^${source}${')?'.repeat(open)}${prefix ? '' : '$'}`);
  return (text) => {
    const match = regex.exec(text);
    if (!match) return undefined;
    const parts: DateParts = {};
    for (const [index, { part, read }] of tokens.entries()) {
      if (match[index + 1] !== undefined) parts[part] = read(match[index + 1]);
    }
    return Object.values(parts).some(Number.isNaN) ? undefined : parts;
  };
}

/**
 * Makes an instant from parsed parts, taking missing ones from 1970-01-01 00:00 UTC. Returns undefined for a date that
 * does not exist.
 */
export function instantOfParts(parts: DateParts): Instant | undefined {
  const { year = parts.weekYear ?? 1970, month = 1, day = 1, minute, second, nanos = 0, offsetSeconds = 0 } = parts;
  const hour = parts.hour ?? (parts.halfDayHour ?? 0) + 12 * (parts.afternoon ?? 0);
  const plain = instantAt(year, month, day, hour, minute, second);
  if (plain === undefined) return undefined;
  let { day: epochDay, nanos: clock } = partsOf(plain);
  if (parts.dayOfYear !== undefined) {
    epochDay = monthStart(year, 1) + parts.dayOfYear - 1;
    if (parts.dayOfYear < 1 || epochDay >= monthStart(year + 1, 1)) return undefined;
  } else if (parts.week !== undefined && parts.month === undefined) {
    epochDay = firstWeekStart(year, 1, 4) + (parts.week - 1) * 7 + (parts.weekday ?? 1) - 1;
  }
  clock = (parts.nanosOfDay ?? clock + nanos) - offsetSeconds * 1e9;
  return checkedInstant(epochDay, clock) ?? undefined;
}
