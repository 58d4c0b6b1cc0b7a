// The `format` of a date field in a mapping: named formats and Java patterns, with `||` between them.
import { compileDatePattern, instantOfParts } from './date-pattern.ts';
import { type Instant, instantOfNanos, isInRange, narrowInstant, parseTimestamp, partsOf } from './temporal.ts';
import type { TemporalType } from './types.ts';

const DAYS: Readonly<Record<string, string>> = {
  basic_date: 'yyyyMMdd',
  basic_ordinal_date: 'yyyyDDD',
  basic_week_date: "YYYY'W'wwe",
  date: 'y-M-d',
  ordinal_date: 'y-D',
  week_date: "Y-'W'w-e",
};

const CLOCKS: Readonly<Record<string, string>> = {
  hour: 'H',
  hour_minute: 'H:m',
  hour_minute_second: 'H:m:s',
  hour_minute_second_fraction: 'H:m:s.S',
  hour_minute_second_millis: 'H:m:s.S',
};

function namedPatterns(): Map<string, string> {
  const patterns = new Map(Object.entries({ ...DAYS, ...CLOCKS }));
  for (const [name, clock] of Object.entries(CLOCKS)) patterns.set(`date_${name}`, `y-M-d'T'${clock}`);
  for (const [suffix, fraction] of [
    ['time', '[.S]'],
    ['time_no_millis', ''],
  ]) {
    const clock = (basic: boolean): string => `${basic ? 'HHmmss' : 'H:m:s'}${fraction}X`;
    for (const [name, day] of Object.entries(DAYS))
      patterns.set(`${name}_${suffix}`, `${day}'T'${clock(name.startsWith('basic'))}`);
    for (const prefix of ['', 'basic_']) {
      patterns.set(prefix + suffix, clock(prefix !== '')).set(`${prefix}t_${suffix}`, `'T'${clock(prefix !== '')}`);
    }
  }
  for (const name of ['date_optional_time', 'date_optional_time_nanos', 'iso8601', 'rfc3339_lenient']) {
    patterns.set(name, "yyyy[-M[-d]]['T'H[:m[:s[.S][,S]]][X]]");
  }
  return patterns.set('year_month_day', DAYS.date).set('weekyear_week_day', DAYS.week_date);
}

const NAMED = namedPatterns();
/** The formats that do not give a whole date. A field in one of them is still a timestamp. */
const INCOMPLETE = new Map(
  Object.entries({ year: 'y', year_month: 'y-M', weekyear: 'Y', week_year: 'Y', weekyear_week: "Y-'W'w" }),
);
const EPOCH_DIGITS: ReadonlyMap<string, number> = new Map(
  Object.entries({ epoch_second: 9, epoch_millis: 6, epoch_micros: 3 }),
);
const DEFAULT_FORMATS = ['date_optional_time', 'epoch_millis'];

const withoutStrict = (format: string): string => format.replace(/^strict_/, '');

export function typeOfFormats(formats: readonly string[]): TemporalType {
  const names = formats.map(withoutStrict).filter((name) => !INCOMPLETE.has(name));
  if (names.some((name) => EPOCH_DIGITS.has(name))) return 'timestamp';
  const letters = names
    .map((name) => NAMED.get(name) ?? name)
    .join('')
    .replace(/'[^']*'/g, '');
  const [hasTime, hasDate] = [/[nNASsmHkKha]/.test(letters), /[FecEWwYqQgdMLDyuG]/.test(letters)];
  return hasTime === hasDate ? 'timestamp' : hasTime ? 'time' : 'date';
}

function epochReader(fractionDigits: number): (text: string) => Instant | undefined {
  return (text) => {
    const [, whole, fraction = ''] = /^(-?\d{1,19})(?:\.(\d+))?$/.exec(text) ?? [];
    if (!whole) return undefined;
    const instant = instantOfNanos(BigInt(whole + fraction.padEnd(fractionDigits, '0').slice(0, fractionDigits)));
    return isInRange(partsOf(instant).day) ? instant : undefined;
  };
}

function readerOf(format: string): (text: string) => Instant | undefined {
  const name = withoutStrict(format);
  const digits = EPOCH_DIGITS.get(name);
  if (digits) return epochReader(digits);
  const read = compileDatePattern(NAMED.get(name) ?? INCOMPLETE.get(name) ?? format);
  return (text) => {
    const parts = read(text);
    return parts && instantOfParts(parts);
  };
}

/**
 * Makes a date parser that tries each format in turn, and last ISO 8601. A number is read as an epoch time if any of
 * the formats is one.
 */
export function dateReader(
  formats: readonly string[],
  type: TemporalType,
): (raw: string | number) => Instant | undefined {
  const names = formats.length > 0 ? formats : DEFAULT_FORMATS;
  const forText =
    formats.length > 0 ? [...names.map(readerOf), parseTimestamp] : [parseTimestamp, ...names.map(readerOf)];
  const forNumbers = [...names.filter((name) => EPOCH_DIGITS.has(name)).map(readerOf), ...forText];
  return (raw) => {
    for (const read of typeof raw === 'number' ? forNumbers : forText) {
      const instant = read(String(raw));
      if (instant !== undefined) return narrowInstant(instant, type);
    }
    return undefined;
  };
}
