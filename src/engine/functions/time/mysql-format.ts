// The formats of date_format, time_format and str_to_date, which are MySQL's.

import { PplError } from '../../../common/errors.ts';
import { type Civil, dayOfYear, weekdayOf, weekOf } from '../../../values/calendar.ts';
import { compileDatePattern } from '../../../values/date-pattern.ts';
import { lastCompiled } from '../last-compiled.ts';
import {
  COMMON,
  dayName,
  fraction,
  halfDayHour,
  joinFormatters,
  monthName,
  type PartFormatter,
  pad,
} from './part-formatters.ts';
import { mysqlWeek, mysqlWeekYear } from './weeks.ts';

const ordinal = ({ day }: Civil): string =>
  day + ((day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : '') || 'th');

const DATE_SPECIFIERS: Readonly<Record<string, PartFormatter>> = {
  ...COMMON,
  c: COMMON.m,
  D: ordinal,
  e: ({ day }) => day,
  h: COMMON.I,
  i: ({ minute }) => pad(minute),
  k: ({ hour }) => hour,
  l: halfDayHour,
  M: monthName,
  r: (civil) => `${COMMON.I(civil)}${COMMON.T(civil).slice(2)} ${COMMON.p(civil)}`,
  s: COMMON.S,
  U: (civil) => mysqlWeek(civil, 0),
  u: (civil) => mysqlWeek(civil, 1),
  V: (civil) => mysqlWeek(civil, 2),
  v: (civil) => mysqlWeek(civil, 3),
  W: dayName,
  w: ({ epochDay }) => weekdayOf(epochDay),
  X: (civil) => mysqlWeekYear(civil, 2),
  x: (civil) => mysqlWeekYear(civil, 3),
};

/** The specifiers of `time_format`, for which a time of day has zeros for its date, and no names or weeks. */
const TIME_SPECIFIERS: Readonly<Record<string, PartFormatter>> = {
  ...DATE_SPECIFIERS,
  ...Object.fromEntries([...'abjMWDwUuVvXx'].map((letter) => [letter, () => null])),
  ...Object.fromEntries(
    Object.entries({ c: 1, d: 2, e: 1, m: 2, Y: 4, y: 2 }).map(([letter, width]) => [letter, () => pad(0, width)]),
  ),
};

const asNumber = (read: (civil: Civil) => number) => (width: number) => (civil: Civil) => pad(read(civil), width);
const asYear = (read: (civil: Civil) => number) => (width: number) => (civil: Civil) =>
  pad(width === 2 ? read(civil) % 100 : read(civil), width);
const asMonth = (width: number): PartFormatter =>
  width > 3 ? monthName : width === 3 ? COMMON.b : ({ month }) => pad(month, width);

/** A cluster reads these letters, without a %, as a Java pattern, so 'yyyy-MM-dd' works too. */
const JAVA_LETTERS: Readonly<Record<string, (width: number) => PartFormatter>> = {
  y: asYear(({ year }) => year),
  Y: asYear((civil) => weekOf(civil, 7, 1).year),
  M: asMonth,
  L: asMonth,
  d: asNumber(({ day }) => day),
  D: asNumber(dayOfYear),
  E: (width) => (width > 3 ? dayName : COMMON.a),
  a: () => COMMON.p,
  H: asNumber(({ hour }) => hour),
  h: asNumber(halfDayHour),
  m: asNumber(({ minute }) => minute),
  s: asNumber(({ second }) => second),
  S: (width) => (civil) => fraction(civil, width),
};

const PIECES = /%(.)|'([^']*)'|([aydmshiHIMYDSEL])\3*|./gs;

function compile(format: string, specifiers: Readonly<Record<string, PartFormatter>>): (civil: Civil) => string | null {
  return joinFormatters(
    [...format.matchAll(PIECES)].map(([text, specifier, quoted, letter]) => {
      if (!letter) return specifier ? (specifiers[specifier] ?? specifier) : (quoted ?? text);
      if (JAVA_LETTERS[letter]) return JAVA_LETTERS[letter](text.length);
      throw new PplError('EVALUATION', `The letter ${letter} cannot stand in a format without a % before it.`);
    }),
  );
}

export const mysqlFormatter = lastCompiled((format) => compile(format, DATE_SPECIFIERS));
export const mysqlTimeFormatter = lastCompiled((format) => compile(format, TIME_SPECIFIERS));

const PATTERNS = new Map(
  Object.entries({
    EEE: 'a',
    MMM: 'b',
    M: 'cm',
    d: 'deD',
    H: 'Hhk',
    h: 'Il',
    m: 'i',
    DDD: 'j',
    a: 'p',
    MMMM: 'M',
    'hh:mm:ss a': 'r',
    s: 'Ss',
    'HH:mm:ss': 'T',
    EEEE: 'W',
    u: 'YXx',
    uu: 'y',
    n: 'f',
    e: 'w',
    w: 'UuVv',
  }).flatMap(([pattern, letters]) => [...letters].map((letter) => [letter, pattern])),
);

export const mysqlReader = lastCompiled((format) => {
  // The empty optional section keeps two specifiers from running together into one.
  const pattern = format.replace(PIECES, (text, specifier?: string, quoted?: string, letter?: string) => {
    if (letter || quoted !== undefined) return text;
    return `${PATTERNS.get(specifier ?? '') ?? `'${(specifier ?? text).replace("'", '')}'`}[]`;
  });
  return compileDatePattern(pattern, true);
});
